# Bengali. en.yaml explains each list.

name:
  labels: [পুরো নাম]

phone:
  labels: [ফোন, মোবাইল, আমার নম্বর]

birthDate:
  labels: [জন্ম তারিখ]

label:
  numberWords: [নম্বর, নাম্বার]
  linksBeforeNumber: [হল, হলো]
