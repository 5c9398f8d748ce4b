vestnik:
  public-url: http://127.0.0.1:${quarkus.http.port:8080}
  admin:
    username: editor
    password: demo
    open-to-read: true
    hosts: [localhost, 127.0.0.1, "[::1]"]
  sources:
    desk:
      topic: desk.events
      format: native
      site: ${demo.site}
      publisher-names: [Заречный вестник]
    blog:
      topic: blog.events
      format: wordpress
      webhook.secret: the-demo-keeps-no-secrets
      site: ${demo.site}
    archive:
      topic: archive.events
      format: rss
      poll: {url: "${demo.site}/rss.xml", every: 5s}
      site: ${demo.site}
      publisher-names: [Заречный вестник]
    district:
      topic: district.events
      format: pages
      site: ${demo.site}/district/
      poll: {url: "${demo.site}/district/rss.xml", every: 5s, text-selector: div.news-text}
  feeds:
    main:
      title: Заречный вестник
      link: ${demo.site}/
      description: Ежедневная газета вымышленного города Заречинска.
      logo: ${demo.site}/logo.png
      square-logo: ${demo.site}/logo-180.png
      sources: [desk, blog, archive, district]
    sport:
      title: "Заречный вестник: спорт"
      link: ${demo.site}/sport/
      description: Спортивные новости Заречинска.
      logo: ${demo.site}/logo.png
      square-logo: ${demo.site}/logo-180.png
      sources: [desk, blog, archive, district]
      categories: [Спорт]
      encoding: windows-1251
    dzen:
      profile: dzen
      title: Заречный вестник
      link: ${demo.site}/
      description: Ежедневная газета вымышленного города Заречинска.
      sources: [desk, blog, archive, district]
    sitemap:
      profile: google-news
      title: Заречный вестник
      sources: [desk, blog, archive, district]

quarkus:
  http:
    host: 127.0.0.1
  log:
    level: ERROR
    console:
      level: ERROR
