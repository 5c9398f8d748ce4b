<?xml version="1.0" encoding="utf-8"?>
<rss version="2.0">
<channel>
<title>Заречный вестник</title>
<link>https://news.example.org/</link>
<description>Городская газета</description>
<item>
  <title>Паром перешёл на осеннее расписание (ФОТО).</title>
  <link>https://news.example.org/n/318#top</link>
  <pubDate>08.09.2026 09:30</pubDate>
  <yandex:full-text><![CDATA[<p>Паром будет ходить раз в&nbsp;час.</p>
    <img src="/i/ferry.jpg"><p>Фото: речной порт</p>]]></yandex:full-text>
</item>
</channel>
</rss>
