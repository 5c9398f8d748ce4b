vestnik:
  # Where Yandex reaches Vestnik.
  public-url: http://localhost:8080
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
