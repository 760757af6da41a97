# Indonesian and Malay. en.yaml explains each list.

name:
  particles: [bin, binti, binte]

birthDate:
  labels: [tanggal lahir]

date:
  months: [januari, februari, maret, april, mei, juni, juli, agustus, september, oktober, november, desember]

address:
  labels: [alamat]

taxId:
  labels: [npwp]

password:
  labels: [kata sandi, kata laluan, sandi wifi]

secret:
  linksBefore: [sebagai, adalah]
  links: [adalah]
