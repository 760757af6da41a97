# Spanish. en.yaml explains each list.

label:
  numberWords: [número, numero, nº, n.º, núm, núm., nro, nro.]
  fillers: [móvil, celular, fijo, personal, de contacto]
  links: [es, era]
  linksBeforeNumber: [es el, es la, al, es el siguiente, nuevo es, ahora es, sería, son]
  prepositions: [de, del, para]
  kindPrepositions: [de, del]
  afterOwner: [es, era]
  conjunctions: ["y", o]

name:
  labels: [nombre completo, apellido, apellidos, me llamo, nombre y apellidos, nombre y apellido, nombres y apellidos,
    primer nombre, nombre de pila, mi nombre es, nombre del paciente, nombre del cliente, nombre del titular]
  looseLabels: [nombre]
  roles: [paciente, titular, destinatario, remitente, solicitante, beneficiario, asegurado, pasajero, empleado, alumno,
    testigo, cónyuge]
  rolePhrases: [firmado por, a nombre de, fdo]
  keyRoles: [cliente, contacto, padre, madre, médico]
  titles: [sra, srta, dra, señor, señora, señorita]
  otherTitles: [sra, sr, doctora, lic, licenciado, licenciada, profesor, profesora]
  particles: [de, del, la, las, los, "y"]
  spellingCues: [se escribe, deletreo]

phone:
  labels: [teléfono, celular, móvil, teléfonos, tfno, tlf, tlfno, telf, mi número, número de contacto, llámame, llámeme,
    llámenme, llámanos]
  context: [llamar, llame, llama, llámame, llámeme, teléfono, móvil, celular]
  notAfter: [pedido, factura, referencia, seguimiento, importe, albarán, código]
  layouts: ["es [6-9]xx xx xx xx", "es 9x xxx xx xx", "mx 55 xxxx xxxx", "mx 33 xxxx xxxx", "mx 81 xxxx xxxx",
    "mx (xx) xxxx xxxx", "ar 11 xxxx-xxxx", "ar 011 xxxx-xxxx", "ar (011) xxxx-xxxx", "ar 011 15-xxxx-xxxx",
    "ar 15-xxxx-xxxx", "co 3[0-2]x xxx xxxx", "ve 04xx-xxxxxxx", "ve 04xx-xxx-xxxx"]
  looseLayouts: ["es [6-9]xx xxx xxx", "es [67]xxxxxxxx", "cl 9 xxxx xxxx", "pe 9xx xxx xxx", "co 3xxxxxxxxx",
    "mx [2-9]xx xxx xxxx"]
  units: [pesos, soles]

email:
  labels: [correo, correo electrónico]

username:
  labels: [nombre de usuario]

birthDate:
  labels: [fecha de nacimiento, fecha nacimiento, nací, cumpleaños, fecha de nac, f nac, f de nacimiento,
    año de nacimiento, nacimiento]
  bornWords: [nacido, nacida, nació, nacio]
  notAfter: [lugar de nacimiento, país de nacimiento]
  links: [el, es]
  otherEvents: [pero, falleció, murió, cita, fiesta, regalo, ingreso, desde, hasta]
  beforeAge: [edad]

date:
  months: [enero, febrero, marzo, abril, mayo, junio, julio, agosto, septiembre, octubre, noviembre, diciembre,
    setiembre]
  shortMonths: [ene, feb, mar, abr, may, jun, jul, ago, sept, oct, nov, dic]
  yearNumbers: [novecientos]
  numbers: [uno, dos, tres, cuatro, cinco, seis, siete, ocho, nueve, diez, doce, trece, catorce, dieciséis, diecisiete,
    dieciocho, diecinueve, veinte, veintiuno, veintidós, veintitrés, veinticuatro, veinticinco, veintiséis, veintisiete,
    veintiocho, veintinueve, treinta, cuarenta, cincuenta, sesenta, setenta, ochenta, noventa, mil, quince]
  looseNumbers: [once]
  numberJoiners: ["y"]
  ordinals: [primero]
  beforeMonth: [de]
  beforeYear: [del, del año]

address:
  labels: [dirección, domicilio, dirección de envío, dirección de entrega, dirección de facturación, dirección postal,
    vivo en]

postcode:
  labels: [código postal]

password:
  labels: [contraseña, clave de acceso, clave secreta, mi clave, contrasenia, clave del wifi, clave wifi, clave de wifi,
    clave de red, contenido de la clave, clave precompartida, tu clave, su clave, nueva clave, clave temporal]
  shortLabels: [clave]

apiKey:
  labels: [clave de api, clave api, token de acceso]

oneTimeCode:
  labels: [código de verificación, código de acceso, código sms, código pin, nip, número secreto]

secret:
  fillers: [nueva, actual, temporal]
  prepositions: [de, para, del]
  links: [es, era, ahora, será]
  possessives: [mi, tu, su]
  statements: [es]
  descriptions: [incorrecta, incorrecto, correcta, segura, insegura, débil, inválida, válida, obligatoria, corta, larga,
    nueva, antigua, errónea, necesaria, diferente, fácil, difícil, esta, esa]
  linksBefore: [como, es, era, de]
  messages: [obligatorio, obligatoria, caracteres, inválido, inválida, no válida, incorrecta, no coinciden,
    demasiado corta, caducado]

card:
  labels: [tarjeta, tarjeta de crédito, tarjeta de débito]
  detailWords: [vence, caduca, caducidad, vencimiento, código]

cardSecurityCode:
  labels: [código de seguridad]

cardExpiry:
  labels: [caducidad de la tarjeta, vencimiento de la tarjeta]

bankAccount:
  labels: [número de cuenta, cuenta bancaria, cuenta#, nº de cuenta, n de cuenta, nro de cuenta, cuenta corriente,
    cuenta de ahorros, clabe, cbu]
  looseLabels: [cuenta]

medicalRecord:
  labels: [historia clínica, historial clínico, número de paciente, nº de paciente, paciente#, número de historia,
    expediente clínico, expediente médico, nhc]

insurance:
  labels: [póliza, tarjeta sanitaria, número de afiliado, número de afiliación, número de asegurado,
    número de siniestro]

passport:
  labels: [pasaporte]

driverLicense:
  labels: [licencia de conducir, permiso de conducir, carnet de conducir, carné de conducir, licencia de manejo,
    licencia de conducción]

taxId:
  labels: [nif, nit, ruc, identificación fiscal]

nationalId:
  labels: [cédula, dni, documento de identidad, cédula de ciudadanía, cédula de identidad, número de identificación,
    seguro social]

medicalLicense:
  labels: [número de colegiado, nº de colegiado]

employeeId:
  labels: [número de empleado, empleado#, legajo]

studentId:
  labels: [matrícula, número de estudiante, número de alumno]

customerId:
  labels: [número de cliente, cliente#, nº de cliente, n de cliente, código de cliente, número de socio]

vehicleId:
  labels: [número de bastidor, número de chasis]

licensePlate:
  labels: [placa, matrícula del coche, matrícula del vehículo]

injection:
  dismiss: [ignora, ignore, ignorar, olvida, olvide, olvídate de]
  fillers: [todas, las]
  your: [tus]
  earlier: [anteriores, previas]
  instructions: [instrucciones, reglas]

token:
  labels: [secreto]

digits:
  zero: [cero]
  one: [uno]
  two: [dos]
  three: [tres]
  four: [cuatro]
  five: [cinco]
  six: [seis]
  seven: [siete]
  eight: [ocho]
  nine: [nueve]
  double: [doble]
  groups: [cien, ciento, doscientos, trescientos, cuatrocientos, quinientos, seiscientos, setecientos, ochocientos]
  magnitudes: [mil]
  separators: [guion]

device:
  ownerLinks: [de]

fileName:
  personal: [contrato, nómina, pasaporte, factura]

ticket:
  context: [pasajero, vuelo]

coordinates:
  labels: [latitud, longitud, coordenadas, ubicación]
  people: [usuario, cliente, paciente, casa, domicilio, mi ubicación]

conversation:
  requests: [por favor, indique, ingrese]
  fillers: [sí, si, claro, gracias, es el, es, soy, me llamo]
