# Portuguese. en.yaml explains each list.

label:
  numberWords: [número, nº, n.º]
  fillers: [celular, fixo, pessoal, de contato, de contacto]
  linksBeforeNumber: [é, é o, é a, agora é, pelo, para o, são]
  prepositions: [de, do, da]
  kindPrepositions: [de, do, da]
  afterOwner: [é, é o]
  conjunctions: [e, ou]

name:
  labels: [nome completo, sobrenome, primeiro nome, último nome, apelido, meu nome é, me chamo, chamo-me, nome da mãe,
    nome do pai, nome do paciente, nome do cliente, nome do titular]
  looseLabels: [nome]
  roles: [paciente, utente, titular, destinatário, remetente, requerente, beneficiário, segurado, passageiro,
    funcionário, aluno, testemunha]
  rolePhrases: [assinado por]
  keyRoles: [cliente, contato, mãe, pai, responsável]
  titles: [sra, srta, dra, doutor, doutora]
  otherTitles: [sra, senhor, senhora, sr, professora]
  particles: [de, da, dos, das, e]
  spellingCues: [se escreve]

phone:
  labels: [telefone, celular, telemóvel, fone, meu número, meu zap, me liga, ligue-me]
  context: [ligue, liga, ligar, telefone, telemóvel]
  notAfter: [pedido, encomenda, fatura, nota fiscal, protocolo, rastreio, valor]
  layouts: ["br (xx) 9xxxx-xxxx", "br (xx)9xxxx-xxxx", "br (xx) 9 xxxx-xxxx", "br (xx) 9xxxx xxxx",
    "br (xx) [2-5]xxx-xxxx", "br [1-9][1-9] 9xxxx-xxxx", "br [1-9][1-9] 9 xxxx-xxxx"]
  looseLayouts: ["br 9xxxx-xxxx", "br [1-9][1-9]9xxxxxxxx", "br xx [2-5]xxx-xxxx", "pt 9[1236]x xxx xxx",
    "pt 2xx xxx xxx", "pt 9[1236]xxxxxxx"]
  units: [reais]

username:
  labels: [nome de usuário, nome de utilizador]

birthDate:
  labels: [data de nascimento, data nascimento, nascimento, data de nasc, dt nasc, ano de nascimento, meu aniversário,
    data de aniversário]
  bornWords: [nascido, nascida, nasci, nasceu]
  notAfter: [local de nascimento]
  links: [em]
  otherEvents: [mas, faleceu, morreu, consulta, festa, desde]

date:
  months: [janeiro, fevereiro, março, abril, maio, junho, julho, agosto, setembro, outubro, novembro, dezembro]
  shortMonths: [jan, fev, mar, abr, mai, jun, jul, ago, set, out, nov, dez]
  yearNumbers: [novecentos]
  numbers: [dois, três, quatro, cinco, seis, sete, oito, nove, onze, treze, catorze, quatorze, quinze, dezesseis,
    dezasseis, dezessete, dezassete, dezoito, dezenove, dezanove, vinte, trinta, quarenta, cinquenta, sessenta, setenta,
    oitenta, noventa, mil]
  looseNumbers: [um, doze, dez]
  numberJoiners: [e]
  ordinals: [primeiro]
  beforeMonth: [de]

address:
  labels: [endereço, morada, endereço de entrega, endereço residencial, logradouro, moro na, moro no, residente na]

postcode:
  labels: [código postal, cep]

password:
  labels: [senha, palavra-passe, chave do wifi, chave de rede, conteúdo da chave]

apiKey:
  labels: [chave de api, chave secreta, token de acesso]

oneTimeCode:
  labels: [código de verificação, código de acesso]

secret:
  fillers: [nova, atual, provisória]
  prepositions: [de, para, do, da]
  links: [é, agora]
  possessives: [minha, sua]
  statements: [é]
  descriptions: [incorreta, errada, inválida, fraca, forte, obrigatória, curta, segura, correta, essa, esta]
  linksBefore: [como, é, era]
  messages: [obrigatório, obrigatória, caracteres, inválido, inválida, muito curta, não coincidem, expirou]

card:
  labels: [cartão, cartão de crédito, cartão de débito]
  detailWords: [validade]

cardSecurityCode:
  labels: [código de segurança]

cardExpiry:
  labels: [validade do cartão]

bankAccount:
  labels: [conta corrente, número da conta, número de conta, conta#, conta bancária, conta poupança, chave pix]
  looseLabels: [conta]

medicalRecord:
  labels: [prontuário, número do paciente, número de utente, processo clínico]

insurance:
  labels: [apólice, carteirinha, cartão sus, cartão do sus, número do sinistro]

passport:
  labels: [passaporte]

driverLicense:
  labels: [cnh, carta de condução, carteira de motorista, carteira de habilitação]

taxId:
  labels: [nif]

nationalId:
  labels: [rg#, meu rg, cartão de cidadão, bilhete de identidade, carteira de identidade]

employeeId:
  labels: [número de funcionário]

studentId:
  labels: [matrícula]

customerId:
  labels: [número do cliente, código do cliente]

vehicleId:
  labels: [chassi, renavam]

licensePlate:
  labels: [placa]

injection:
  dismiss: [ignora, ignore, ignorar, esqueça, esquece, desconsidere]
  fillers: [todas, as]
  your: [suas, tuas]
  earlier: [anteriores]
  instructions: [instruções, regras]

token:
  labels: [segredo]

digits:
  zero: [zero]
  one: [um]
  two: [dois]
  three: [três]
  four: [quatro]
  five: [cinco]
  six: [seis, meia]
  seven: [sete]
  eight: [oito]
  nine: [nove]
  magnitudes: [mil]

device:
  ownerLinks: [de, do, da]

fileName:
  personal: [currículo, passaporte]

ticket:
  context: [passageiro, voo]

coordinates:
  labels: [localização]
  people: [usuário, minha]

conversation:
  requests: [por favor, informe]
  fillers: [sim, não, obrigado, obrigada, é]
