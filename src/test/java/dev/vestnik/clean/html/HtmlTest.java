package dev.vestnik.clean.html;

import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Rss;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HtmlTest {
    /** In the expected text, ¶ is the line break between paragraphs. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <h3>Смета</h3><div>Сваи<hr>Настил</div><ol><li>а<li>б</ol>       | Смета¶Сваи¶Настил¶а¶б
            <p>Не<i>раз</i>рыв<span>но</span> <b>и</b> ясно</p>               | Неразрывно и ясно
            <table><tr><th>Год<th>Цена<tr><td>2026<td>7 млн</table>          | Год Цена¶2026 7 млн
            <p>Одна\\nстрока</p>                                              | Одна строка
            Первая\\nВторая                                                   | Первая¶Вторая
            <h2>Тема</h2>Раз\\n\\nДва                                         | Тема¶Раз¶Два
            <html><head><title>Вкладка</title></head><body>Текст</body></html> | Текст
            <p>Да<span hidden>скрыто</span><b style="DISPLAY: none">тоже</b></p> | Да
            <p>Да</p><form><label>Почта</label><button>ОК</button></form>    | Да
            <p>До</p><iframe src="/map"/><script src="a.js"/><p>После</p>     | До¶После
            &lt;p&gt;Раз &amp;amp;mdash; два&lt;/p&gt;&lt;p&gt;Три&lt;/p&gt;  | Раз — два¶Три
            <p>Тег &lt;script&gt; опасен, а &lt;Поиск&gt; нет</p>             | Тег <script> опасен, а <Поиск> нет
            <p>Пишите <code>&lt;em&gt;</code></p>                             | Пишите <em>
            <p>10<sup>6</sup> м<sup>2</sup> за <del>500</del>300, 1<b>0</b></p> | 10⁶ м2 за 500 300, 10
            <p>Тег &lt;b&gt; делает шрифт жирным</p>                          | Тег <b> делает шрифт жирным
            <p>R&amp;D и a &lt;b и c&gt; d, ?x=1&amp;copy=2</p>               | R&D и a <b и c> d, ?x=1&copy=2
            <p>Пере&shy;нос&#8203;ы&#1;&#xFFFF; и&nbsp;&nbsp;семья 👩‍👧</p>     | Переносы и семья 👩‍👧
            <figure><blockquote>Успеем</blockquote><figcaption>Прораб</figcaption></figure> | Успеем¶Прораб
            """)
    void htmlBecomesTheTextThatAReaderSees(String html, String text) {
        assertThat(new Newsroom()
                        .item(article("1").with("body", html.replace("\\n", "\n")))
                        .text("yandex:full-text"))
                .isEqualTo(text.replace('¶', '\n'));
    }

    @Test
    void plainTextIsNotReadAsMarkup() {
        Rss item = new Newsroom()
                .item(article("1").with("bodyFormat", "text").with("body", "x <y> &amp; z\r\n\r\nВторой"));
        assertThat(item.text("yandex:full-text")).isEqualTo("x <y> &amp; z\nВторой");
    }

    @Test
    void ordinaryMarkupIsNoFinding() {
        assertThat(new Newsroom()
                        .send(article("1").with("body", "<p>Мост&nbsp;<b>готов</b></p>"))
                        .findings())
                .isEmpty();
    }
}
