<?xml version="1.0" encoding="utf-8"?>
<rss xmlns:yandex="http://news.yandex.ru" xmlns:media="http://search.yahoo.com/mrss/" version="2.0">
<channel>
<title>Заречный вестник</title>
<link>https://news.example.org/</link>
<description>Городская газета.</description>
<yandex:logo>https://news.example.org/logo.png</yandex:logo>
<yandex:logo type="square">https://news.example.org/logo-180.png</yandex:logo>
<item>
<title>Как устроен паром</title>
<link>https://news.example.org/n/shaped</link>
<enclosure url="https://news.example.org/i/hull.jpg" type="image/jpeg"/>
<pubDate>Tue, 08 Sep 2026 14:00:00 +0300</pubDate>
<yandex:full-text>Корпус
Он стальной и новый, не старый.
Выдержит.
Нос
и якорь
Корма
Рубка</yandex:full-text>
<yandex:online>https://news.example.org/live.xml</yandex:online>
</item>
<item>
<title>Паром перешёл на осеннее расписание</title>
<link>https://news.example.org/n/318</link>
<pdalink>https://m.news.example.org/n/318</pdalink>
<description>Последний рейс уходит в семь вечера.</description>
<enclosure url="https://news.example.org/i/ferry.jpg" type="image/jpeg"/>
<enclosure url="https://news.example.org/files/timetable.pdf" length="52000" type="application/pdf"/>
<category>Транспорт</category>
<pubDate>Tue, 08 Sep 2026 09:30:00 +0300</pubDate>
<author>Отдел новостей</author>
<media:group>
<media:content url="https://news.example.org/v/ferry.mp4" type="video/mp4" isDefault="true"/>
<media:player url="https://news.example.org/player/ferry"/>
<media:thumbnail url="https://news.example.org/i/ferry-still.jpg" width="1280" height="720"/>
</media:group>
<yandex:genre>online</yandex:genre>
<yandex:tags>паром</yandex:tags>
<yandex:full-text>Паром будет ходить раз в час.</yandex:full-text>
<yandex:online>https://feeds.example.org/feeds/main/online/65ec4273bf258de112e17e6435defb46.xml</yandex:online>
<yandex:related>
<link url="https://port.example.org/">Речной порт</link>
</yandex:related>
</item>
</channel>
</rss>
