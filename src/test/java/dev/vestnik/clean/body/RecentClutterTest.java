package dev.vestnik.clean.body;

import static dev.vestnik.testing.Newsroom.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Newsroom;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What block editors, newsletter platforms and large publishers put around a story. */
class RecentClutterTest {
    private static final String LEAD = "The lock reopened at dawn.";
    private static final String END = "Nine barges were waiting.";

    private final Newsroom newsroom = new Newsroom();

    /** In a body, §1 and §2 are the story's two sentences, and ~ is a linked headline of the same site. */
    private static String expanded(String body) {
        return body.replace("§1", "<p>" + LEAD + "</p>")
                .replace("§2", "<p>" + END + "</p>")
                .replace("~", "<a href=/n/7>What the new dam means for anglers</a>");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                // Calls to action.
                "§1<p><a href=//apps.example.com/1>📱 Get the app</a></p>§2",
                "§1§2<p><a href=/n/1>Read the full story on Canal Post.</a></p>",
                "§1§2<p><a href=//a.example.com/1>Ссылка на оригинал</a></p>",
                "§1§2<p>Want more like this? Please sign up for our weekly newsletter.</p>",
                "§1§2<p>For more canal news, follow us on Bluesky.</p>",
                "§1§2<p>Подпишитесь на <a href=//t.me/lock>«Шлюз»</a> в Telegram.</p>",
                "§1<div class=captioned-button-wrap><p>Pass this letter on to a friend.</p></div>§2",
                // Headlines.
                "§1<p><b>Editor's pick 🔥:</b> ~</p>§2",
                "§1<p>Кстати: <a href=/n/7>Почему шлюз закрыли на месяц?</a></p>§2",
                "§1<p>Also good: <a href=//a.example.com/dam>What the new dam will cost</a></p>§2",
                "§1<p><a href=//a.example.com/dam>MAYOR CALLS THE DAM 'A MISTAKE'</a></p>§2",
                "§1<h3>More from the canal</h3><ul><li>~</ul>§2",
                "§1<h3>Это интересно</h3><p>~</p>§2",
                "§1§2<h3>Это интересно</h3>",
                // Marked links.
                "§1§2<h4>From our sponsors</h4><ul><li><a href=/go/1 rel=sponsored>Rope</a> sold by the metre.</ul>",
                "§1§2<p>Topics</p><ul><li><a href=/tag/locks>locks</a></ul>",
                "§1<h3>Contents</h3><ol><li><a href=#a>Gates</a><li><a href=#b>Barges</a></ol>§2",
                // Labels, credits and embeds.
                "<p>Listen to this story</p>§1<p>Advertisement</p>§2",
                "§1<p><em>Photo by Canal Trust on Flickr</em></p>§2<p>(Image credit: Canal Trust / Archive)</p>",
                "§1<div class=wp-block-embed__wrapper> https://social.example.com/@lock/7 </div>§2",
                // Standing notes.
                "§1§2This story first appeared on Canal Post at https://post.example.com/lock",
                "§1§2<p><a href=/n/1>Новость 1</a> was published in Canal Post, where readers reply.</p>",
                "<p>When you buy through our links, we may earn a commission.</p>§1§2",
                "§1§2<p>Enjoyed this piece? Consider becoming a patron.</p><p>Follow Canal Post: Threads, RSS</p>",
                "§1§2<p>Стали очевидцем происшествия? Присылайте снимки в редакцию.</p>",
                "§1§2<h3>About the author</h3><p>The author has covered the canal for years.</p>",
                "§1§2<p><i>Night Desk is a staff writer who covers the canal.</i></p>",
            })
    void clutterGoesWithAFinding(String body) {
        Change change = newsroom.send(article("1").with("body", expanded(body)));
        assertThat(newsroom.feed().ofItems("yandex:full-text")).containsExactly(LEAD + "\n" + END);
        assertThat(Newsroom.findings(change)).anyMatch(finding -> finding.startsWith("fixed text-"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "§1<p><a href=/plan.pdf>Click here for the timetable</a></p>§2",
                "§1<p>Skippers have two options:</p><ul><li><a href=/a>Sign up for a slot</a><li><a href=/b>Donate a day</a></ul>",
                "§1<p>Sign up for a mooring before May, the trust advises.</p>§2",
                "§1<p>Subscribe to the US edition on YouTube and the price doubles.</p>§2",
                "§1<p>Follow us on Facebook,” the poster read.</p>§2",
                "§1<p>Source: ~</p>§2",
                "§1<p>Monday: ~</p><p>Tuesday: ~</p>§2",
                "§1<p>Venue: <a href=//hall.example.com>The Old Lock Keeper's House</a></p>§2",
                "§1<p>Keeper: We wrote of <a href=/n/7>the cracks in the lower gate last year</a></p>§2",
                "§1<h3>Это интересно</h3>§2",
                "§1<p>Это интересно: Шлюзу сто лет.</p>§2",
                "§1<h3>More on the repairs</h3>§2",
                "§1<h3>Best ropes</h3><ul><li><a href=/go/1 rel=sponsored>Hemp</a> lasts longest.</ul>",
                "§1<p>Реклама</p><ul><li><a href=/go/1 rel=sponsored>Канаты</a> оптом, erid: 2Vtzq</ul>",
                "<p>Advertisement</p>§1§2",
                "§1<p>Image: nginx</p><p>Credit: The bank lent the rest.</p><p>Images by Monday were clearer.</p>§2",
                "§1§2<p>This story was first published on Monday and has been updated.</p>",
                "§1§2<p>This story says little. The figures first appeared in May.</p>",
                "§1§2<p>The article first appeared in a leak last spring.</p>",
                "§1§2<p>We may get a better view of the gate next week.</p>",
                "<p>First published by the trust in 1921, the map is still in use.</p>§2",
                "§1<p>Sign up for <a href=//tv.example.com>YouTube Premium</a> to watch the race.</p>§2",
                "§1§2<p>If you buy a barge, the broker may earn a commission.</p>",
                "§1§2<p>Night Desk is a reporter who was held at the lock.</p>",
                "§1§2<p>Поддержите нас донатом. Редакция признана иностранным агентом.</p>",
            })
    void whatOnlyLooksLikeClutterStays(String body) {
        String text = newsroom.item(article("1").with("body", expanded(body))).text("yandex:full-text");
        assertThat(text.replace('\n', ' '))
                .isEqualTo(Jsoup.parse(expanded(body)).text());
    }

    @Test
    void aLongSignUpBoxGoesIfItHasAForm() {
        String box = "<div class=newsletter><p>" + "All the river's news. ".repeat(15) + "</p><form></form></div>";
        assertThat(newsroom.item(article("1").with("body", expanded("§1" + box + "§2")))
                        .text("yandex:full-text"))
                .isEqualTo(LEAD + "\n" + END);
    }

    @Test
    void flagsAndTrackingPixelsAreNoPictures() {
        String body = expanded("§1<img src=/img/flag/no.gif><img src=//stats.wp.com/b.gif?v=1>");
        assertThat(newsroom.item(article("1").with("body", body)).urls("enclosure"))
                .isEmpty();
    }
}
