import { describe, expect, test } from 'vitest';
import { examples, remark } from '../support/marked.js';

const holds = (type: string, lines: string) =>
  test.each(examples(lines))('%s', (example) => expect(remark(type, example)).toBe(example));

describe('the account in a home folder or a prompt', () => {
  holds(
    'USERNAME',
    String.raw`
    at run (/home/«tokafor»/app/index.js:12:5)
    cd /home/«dave»
    PATH=/usr/bin:/home/«r.nair82»/.local/bin
    gcc -I/home/«kwame»/include main.c
    file:///Users/«ines»/Desktop/a.html
    /Users/«falcon»/Library/Caches
    /System/Volumes/Data/Users/«ines.duarte»/x
    /mnt/c/Users/«Ines»/source
    /c/Users/«tokafor»/repo
    c:/users/«tokafor»/repo
    C:\Users\«Ines Duarte»\Documents
    C:\Users\«INESDU~1»\AppData
    C:\Users\«田中»\Desktop
    C:\Users\«Олег»\Desktop
    PS C:\Users\«tokafor»> dir
    {"cwd": "C:\\Users\\«nora»\\repo"}
    File "C:\Users«\tom»\app.py", line 3
    C:\Documents and Settings\«rnair»\Desktop
    \\wsl$\Ubuntu\home\«tokafor»\src
    /export/home/«tokafor»/x and /var/mail/«rnair»
    /media/«tokafor»/USB1/a
    /tmp/pytest-of-«tokafor»/pytest-0
    /srv/backups/home/«ines.duarte»/notes
    «tokafor»@web-1:~/src$ ls
    [«rnair»@db2 logs]$ ls
    ls ~«tokafor»/src and \\files\home$\«rnair»\x
    https://acme-my.sharepoint.com/personal/«ines_duarte_acme_com»/Documents
    日志在/home/«tokafor»下面
    /home/runner/work/app/app
    /home/ubuntu/app and /home/ec2-user/app and /home/user1/app
    /home/linuxbrew/.linuxbrew/bin
    /home/build-agent/work
    /Users/Shared/data and C:\Users\Public\x and C:\Users\All Users\x
    C:\Users\RUNNER~1\AppData and C:\Users\%USERNAME%\x and /home/$USER/x and /Users/<name>/x
    GET /home/dashboard and /home/index.html and https://example.com/home/offers
    import Hero from '../home/HeroBanner'
    GET /scim/v2/Users/2819c223 and /Users/2819c223-7f76-453a-919d-413861904646
    root@web-1:~# ls`,
  );
});

describe('the handle in a link', () => {
  holds(
    'USERNAME',
    `
    https://uk.linkedin.com/in/«ines-duarte-48a1b2»/
    linkedin.com/in/«jos%C3%A9-nunez»?trk=x
    https://www.instagram.com/«ines.d_82»/
    https://x.com/«tokafor»/status/1
    (https://twitter.com/«rnair82»).
    https://www.tiktok.com/@«kwameo»
    facebook.com/profile.php?id=«100048291730561»
    t.me/«ines_d»
    reddit.com/u/«quiet_falcon»
    stackoverflow.com/users/«482917/ines-duarte»
    https://github.com/«tokafor»
    https://github.com/«ines-duarte»/dotfiles
    https://mastodon.social/@«inesduarte»
    https://intranet.example.com/people/«ines-duarte»
    venmo.com/u/«Ines-Duarte» or cash.app/$«inesd»
    Skype: «live:ines.d82» and Discord: «quietfalcon#4821» and WeChat ID: «ines_d82»
    Follow «@ines_d82» on Instagram
    https://github.com/nodejs/node/issues/1 and https://github.com/sindresorhus/got
    https://github.com/microsoft and https://github.com/settings
    https://www.facebook.com/sharer/sharer.php and https://twitter.com/share
    https://www.linkedin.com/company/acme and https://www.dropbox.com/tokafor
    https://unpkg.com/@babel/core`,
  );
});

describe('a name in the name of a file or a device', () => {
  holds(
    'PERSON',
    `
    Attached: «john_smith».pdf
    «Nora_Quillon»_W2_2024.pdf
    CV_«Priya_Nair»_final.docx
    /srv/hr/2024-payslip-«okonkwo».pdf
    scan_«garcia_maria».JPG
    «mark-baker»-contract.pdf
    «inesduarte»_resume.pdf
    Lebenslauf_«Jürgen_Müller».pdf
    «maria-de-la-cruz»-passport.png
    annual-report.pdf, logo-dark.png, user_manual_v2.pdf, sales-march.xlsx, cover-letter-template.docx
    page-white.png and max_values.csv and requirements.txt
    Connected to «Ingrid»'s iPhone
    {"name": "«Bill»'s MacBook Pro"}
    ssh «Owens»-MacBook-Air.local
    DHCPACK to «priyas»-iphone via eth0
    iPhone de «Marguerite»
    «Jürgens» iPad
    Computer name: «JSMITH»-LAPTOP
    host=«declan-rourke»
    DESKTOP-«MARTA» joined
    ssid: «Nora»'s Network
    hostname: web-prod-03 and host: db.internal and DESKTOP-4F7K2LM
    My iPhone and the Company's iPad and Google's Pixel
    ubuntu-desktop, docker-desktop, x86_64-pc-linux-gnu, android-sdk`,
  );
});

describe('a name on a ticket', () => {
  holds(
    'PERSON',
    `
    M1«DUARTE/INES»         EABC123 LISFRATP 0834 326J001A0025 100
    M2«VAN DER BERG/ANNEKE» EQ7K2LM AMSJFKKL 0641 143Y021C0044 100
    M1«WOLFESCHLEGEL/HUBERT»EQ7K2LM OSLFRALH 0861 143Y021C0044 100
    M1«LI/NA» EQ7K2LM PEKFRACA 0931 143Y021C0044 100
    1.«OKAFOR/TUNDE JAMES» MR
    Passenger: «HALVORSEN/INGRIDMS»
    flight LHR/JFK, booking CLASS/SEAT, PNR DATE/TIME`,
  );
});

describe('coordinates', () => {
  holds(
    'GEO_COORDINATES',
    `
    I live at «38.722252, -9.139337»
    my location is «38.7222° N, 9.1393° W»
    Patient GPS: «38°43'20.1"N 9°08'21.6"W»
    Here is my house https://www.google.com/maps/@«38.722252,-9.139337»,17z
    {"userId": 7, "coordinates": [«-9.139337, 38.722252»]}
    {"customer": {"geo": {"lat": «38.722252», "lng": «-9.139337»}}}
    user_id,lat,lon⏎7,«38.722252»,«-9.139337»⏎8,«41.157944»,«-8.629105»
    {"city": "Lisbon", "lat": 38.722252, "lon": -9.139337}
    user asked for the airport at lat 38.774167
    position: 0.12345, 0.67891`,
  );
});

describe('the number in a messaging id', () => {
  holds(
    'PHONE_NUMBER',
    `
    {"remoteJid": "«351926480173»@c.us"}
    INVITE sip:«4155550163»@pbx
    https://api.whatsapp.com/send?phone=«351926480173»
    caller_id=«4155550163» duration=42`,
  );
});

describe('an ABHA address', () => holds('IN_ABHA_ADDRESS', '«ines.d82@sbx» or ABHA address: «inesduarte1982»'));
