<?xml version="1.0" encoding="utf-8"?>
<rss version="2.0">
<channel>
<title>Старая лента «Заречного вестника»</title>
<item>
  <title>Срочно! В Сосновом восстановили электричество — Заречный вестник</title>
  <link>/old/901#top</link>
  <pubDate>{{-95}}</pubDate>
  <category>Общество</category>
  <yandex:full-text>&lt;p&gt;ЗАРЕЧИНСК, 5 апр &amp;mdash; Заречный вестник. Свет вернулся в двести домов.&lt;/p&gt;&lt;p&gt;Провода оборвала упавшая берёза.&lt;/p&gt;&lt;p&gt;Фото: пресс-служба электросетей&lt;/p&gt;</yandex:full-text>
</item>
<item>
  <title>Почта на Луговой улице переехала в соседний дом</title>
  <link>/old/902</link>
  <pubDate>{{-1300}}</pubDate>
  <category>Город</category>
  <yandex:full-text>Отделение работает по прежнему графику&nbsp;— с восьми до восьми.
  Телефон редакции: +7 (000) 000-00-00</yandex:full-text>
</item>
<item>
  <title>В парке у реки высадили двести лип</title>
  <link>/n/102</link>
  <pubDate>{{-34}}</pubDate>
  <yandex:full-text>Эта же новость пришла из основной системы, и в ленту попадёт только она.</yandex:full-text>
</item>
<item>
  <title>Краеведы издали путеводитель по старым усадьбам</title>
  <link>/old/904</link>
  <pubDate>31 февраля 2026, 10:00</pubDate>
  <yandex:full-text>В книге двадцать маршрутов и сто фотографий.</yandex:full-text>
</item>
</channel>
</rss>
