- type: IP_ADDRESS
  name: ipv4
  description: IPv4 address. Loopback, link-local, netmasks, well-known multicast, public resolvers and whole networks identify nobody
  trigger: { chains: ["..."] }
  context: [$ipAddress.context]
  notAfter: [$ipAddress.notAfter]
  patterns:
    - regex: '(?<!\d\.|§ ?|[=~<>]=(?=\d\.)|[a-z][-_@/](?=\d\.\d\d?\.\d\d?\.\d\b))(?!(?:127|0|255|224\.0|239\.255|169\.254)\.|\d+\.\d+\.0\.0\b|([189])\.\1\.\1\.\1\b|8\.8\.4\.4\b|1\.3\.\d|2\.5\.(?:4|29)\.|(?<=(?://|\*) \[?)(?!10\.)\d\d?\.\d\.\d\d?\.\d\b)(?:(?:25[0-5]|2[0-4]\d|[01]?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|[01]?\d?\d)(?!\.\d|-(?:\d{1,2}(?![\d.])|rc|beta|alpha|\d+(?:ubuntu|deb)))'
      score: 0.8
    # These look like object identifiers, so they need context.
    - { regex: '(?<!\d\.)(?:1\.3|2\.5)(?:\.(?:25[0-5]|2[0-4]\d|1?\d?\d)){2}(?!\.\d)', score: 0.2 }
  examples:
    match:
      - { text: "client 91.203.64.118:5432, retry 2.", values: [91.203.64.118] }
    ignore:
      ["version 4.2.10.1", "1.3.6.1.4.1", "300.1.2.3", "listening on 127.0.0.1", "route 10.0.0.0/8", "pkg==4.2.1.3"]

- type: IP_ADDRESS
  name: ipv6
  description: IPv6 address
  trigger: { text: ["::"], chains: [":::::"] }
  validator: ipv6
  patterns:
    # Asks for a digit in the first group, or for many groups, because `Feed::face` and `a[1::2]` are valid addresses.
    - regex: '(?<!::|[\da-f]:(?<=\b[\da-f]{1,4}:))(?=(?=[a-f]{0,3}\d)[\da-f]{4}:|fe80:|f[cd][\da-f]{2}:[\da-f]|(?:[\da-f]{1,4}::?){4}|::ffff:)(?:[\da-f]{0,4}:){2,7}(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{1,4}|(?<=::))'
      ignoreCase: true
      score: 0.8
  examples:
    match:
      - { text: "from 2a01:c23:7e4::b91f.", values: ["2a01:c23:7e4::b91f"] }
      - { text: "ip:2001:db8:0:0:8:800:200c:417a up", values: ["2001:db8:0:0:8:800:200c:417a"] }
    ignore: ["Feed::face and std::vector", "items[1::2]", "17:22:48", "bound to ::1"]

- type: MAC_ADDRESS
  description: Hardware address of a network card
  trigger: { chains: [":::::", "-----"] }
  context: [$macAddress.context]
  labels: [$macAddress.labels]
  patterns:
    - regex: '(?<!\b[\da-f]{2}[:-])(?!00.00.00.00.00.00|ff.ff.ff.ff.ff.ff|(?:\d\d-){5}\d\d)[\da-f]{2}([:-])(?:[\da-f]{2}\1){4}[\da-f]{2}(?!\1[\da-f]{2}\b)'
      ignoreCase: true
      score: 0.8
    - { regex: '[\da-f]{4}\.[\da-f]{4}\.[\da-f]{4}|(?:\d\d-){5}\d\d', ignoreCase: true, score: 0.2 }
    - { regex: '(?!0{12})[\da-f]{12}', ignoreCase: true, score: 0 }
  examples:
    match:
      - { text: "lease for 3c:a6:2f:91:0b:e4, MAC 3ca6.2f91.0be5", values: ["3c:a6:2f:91:0b:e4", 3ca6.2f91.0be5] }
    ignore: ["ff:ff:ff:ff:ff:ff", "fingerprint 3c:a6:2f:91:0b:e4:77:1d", "backup-26-03-01-10-15-00"]

- type: URL
  description: Web address
  enabled: false
  trigger: { text: ["://", "www."] }
  patterns:
    - regex: '(?:(?:https?|ftp|wss?)://|www\.)(?:[^\s<>"”`()\u3001-\u9fff]|\([^\s()]{0,100}\))*(?:[\w/=#-]|\([^\s()]{0,100}\))'
      ignoreCase: true
      score: 0.85
  examples:
    match: [{ text: "See (https://example.com/a_(b)?c=1).", values: ["https://example.com/a_(b)?c=1"] }]
    ignore: ["the https:// prefix"]
