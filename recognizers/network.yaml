- type: IP_ADDRESS
  name: ipv4
  description: IPv4 address. Loopback, the unspecified address and netmasks identify nobody
  trigger: { digits: 4 }
  notAfter: [version, ver, v, release, build, section, chapter, clause, firmware, chrome, oid]
  patterns:
    - regex: '(?<!\d\.)(?!(?:127|0|255)\.)(?:(?:25[0-5]|2[0-4]\d|[01]?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|[01]?\d?\d)(?!\.\d)'
      score: 0.8
  examples:
    match:
      - { text: 'client 91.203.64.118:5432, retry 2.', values: [91.203.64.118] }
    ignore: ['version 4.2.10.1', '1.3.6.1.4.1', '300.1.2.3', 'listening on 127.0.0.1']

- type: IP_ADDRESS
  name: ipv6
  description: IPv6 address
  trigger: { text: [':'] }
  validator: ipv6
  patterns:
    # Asks for a digit in the first group, or for many groups, because `Feed::face` and `a[1::2]` are valid addresses.
    - regex: '(?<!::|[\da-f]:(?<=\b[\da-f]{1,4}:))(?=(?=[a-f]{0,3}\d)[\da-f]{4}:|fe80:|f[cd][\da-f]{2}:[\da-f]|(?:[\da-f]{1,4}::?){4}|::ffff:)(?:[\da-f]{0,4}:){2,7}(?:\d{1,3}(?:\.\d{1,3}){3}|[\da-f]{1,4}|(?<=::))'
      ignoreCase: true
      score: 0.8
  examples:
    match:
      - { text: 'from 2a01:c23:7e4::b91f.', values: ['2a01:c23:7e4::b91f'] }
      - { text: 'ip:2001:db8:0:0:8:800:200c:417a up', values: ['2001:db8:0:0:8:800:200c:417a'] }
    ignore: ['Feed::face and std::vector', 'items[1::2]', '17:22:48', 'bound to ::1']
