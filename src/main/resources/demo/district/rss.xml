<?xml version="1.0" encoding="utf-8"?>
<rss version="2.0">
<channel>
<title>Заречный вестник: район</title>
<item>
  <title>В Берёзовке после ремонта открылась библиотека</title>
  <link>/district/library</link>
  <pubDate>{{-50}}</pubDate>
  <description>Читателей ждут со вторника по субботу.</description>
</item>
<item>
  <title>Лыжню у Дальнего озера продлят до десяти километров</title>
  <link>/district/ski-track</link>
  <pubDate>{{-410}}</pubDate>
  <description>Просеку расчистят до первого снега.</description>
</item>
</channel>
</rss>
