vestnik:
  public-url: https://feeds.example.org
  sources:
    desk:
      topic: desk.events
      format: native
      site: https://news.example.org
  feeds:
    main:
      title: Заречный вестник
      link: https://news.example.org/
      description: Ежедневная городская газета.
      logo: https://news.example.org/logo.png
      square-logo: https://news.example.org/logo-180.png
      sources: [desk]

kafka:
  bootstrap.servers: kafka-kafka-bootstrap:9092
