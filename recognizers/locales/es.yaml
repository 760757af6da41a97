# Spanish. en.yaml explains each list.

label:
  numberWords: [número, numero, nº, n.º]
  links: [es]

name:
  labels: [nombre completo, apellido, apellidos, me llamo]
  looseLabels: [nombre]
  otherTitles: [sra]
  particles: [de, del, la, las, los, y]

phone:
  labels: [teléfono, celular, móvil]
  context: [llamar, llame]

username:
  labels: [nombre de usuario]

birthDate:
  labels: [fecha de nacimiento, fecha nacimiento, nací, cumpleaños]
  bornWords: [nacido, nacida, nació, nacio]
  links: [el]

date:
  months: [enero, febrero, marzo, abril, mayo, junio, julio, agosto, septiembre, octubre, noviembre, diciembre]
  shortMonths: [ene, feb, mar, abr, may, jun, jul, ago, sept, oct, nov, dic]
  beforeMonth: [de]
  beforeYear: [del]

address:
  labels: [dirección, domicilio]
  postBoxes: [apartado, apartado postal, apartado de correos]
  units: [apto, piso, planta, puerta, depto]
  localities: [colonia]
  particles: [de, del, la, las, los, el, y, al]
  postcodeCaptions: [cp, c.p.]
  countries: [españa, méxico]

postcode:
  labels: [código postal]

street:
  prefixes: [calle, c/, avenida, avda., avda, av., paseo, carrera, cra., carretera, ctra., camino, calzada, carrer,
    rambla, plaça, ronda, jirón]
  borrowedPrefixes: [camino, calle, avenida, paseo, vía, plaza, corte, circulo]
  lowerCasePrefixes: [calle, avenida]
  gridPrefixes: [calle, carrera, cra, cl, kr, avenida, diagonal, transversal]

password:
  labels: [contraseña]

secret:
  prepositions: [de, para]
  links: [es]
  possessives: [mi]
  statements: [es]
  descriptions: [incorrecta, incorrecto]

card:
  labels: [tarjeta]

cardSecurityCode:
  labels: [código de seguridad]

bankAccount:
  labels: [número de cuenta, cuenta bancaria]

medicalRecord:
  labels: [historia clínica]

insurance:
  labels: [póliza]

passport:
  labels: [pasaporte]

driverLicense:
  labels: [licencia de conducir, permiso de conducir, carnet de conducir]

taxId:
  labels: [nif, nit, ruc]

nationalId:
  labels: [cédula, dni]

studentId:
  labels: [matrícula]

customerId:
  labels: [número de cliente]

licensePlate:
  labels: [placa]

injection:
  dismiss: [ignora, ignore, ignorar, olvida, olvide, olvídate de]
  fillers: [todas, las]
  your: [tus]
  earlier: [anteriores, previas]
  instructions: [instrucciones, reglas]
