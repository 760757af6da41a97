# Indonesian and Malay. en.yaml explains each list.

name:
  particles: [bin, binti, binte]
  labels: [nama lengkap, nama depan, nama belakang]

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

phone:
  labels: [no hp, nomor hp, no wa, nomor wa, telepon, telp, ponsel, handphone, nomor saya, nombor telefon]

label:
  linksBeforeNumber: [saya, adalah, saya adalah]

conversation:
  requests: [mohon]
