# Every setting is described in Vestnik's docs/configuration.md.
vestnik:
  # Where Yandex reaches Vestnik.
  public-url: {{public-url}}
  admin:
    # The names by which the editors' pages are opened. Add your own if you put them behind a web server.
    hosts: [localhost, 127.0.0.1, "[::1]"]
    # The login for taking stories down. Reading the pages needs none.
    username: editor
    password: {{password}}
    open-to-read: true
  sources:
    site:
      topic: site.events
      format: {{format}}
      site: {{link}}
      time-zone: {{zone}}
      # Taken out of titles, datelines and copyright lines.
      publisher-names: [{{name}}]
      poll:
        url: {{poll-url}}
        every: 30s
        {{more}}
  feeds:
    # Served at /feeds/main.xml.
    main:
      title: {{name}}
      link: {{link}}
      description: {{description}}
      # A PNG, GIF or JPEG of about 100 pixels on its long side, and a PNG of 180×180.
      logo: {{logo}}
      square-logo: {{square-logo}}
      time-zone: {{zone}}
      sources: [site]
