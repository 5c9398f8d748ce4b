package dev.vestnik.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.vestnik.model.Change;
import dev.vestnik.testing.Event;
import dev.vestnik.testing.Newsroom;
import dev.vestnik.testing.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventTypeTest {
    /** The last column names what goes out of article 1, article 318, and its entries 1 and 318. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'articleId':'318','id':'1','status':'withdrawn'                           | 318/1
            'articleId':318,'id':1,'status':'draft'                                   | 318/1
            'articleId':318,'id':1,'type':'entry.deleted'                             | 318/1
            'articleId':318,'id':1,'type':'deleted'                                   | 318/1
            'articleId':318,'id':1,'type':'live-entri','status':'withdrawn'           | 318/1
            'articleId':318,'id':318,'type':'LiveEntryRemoved'                        | 318/318
            'articleId':318,'id':318,'type':'live-entry','status':'withdrawn'         | 318/318
            'articleId':318,'id':318,'type':'article.deleted'                         | 318
            'articleId':318,'id':'318','type':'article.deleted','status':'withdrawn'  | 318
            'articleId':318,'id':1,'type':'org.example.article.deleted.v2'            | 318
            'articleId':318,'id':318,'status':'withdrawn'                             | 318
            'articleId':318,'status':'withdrawn'                                      | 318
            'articleId':318,'type':'ARTICLE_UNPUBLISHED'                              | 318
            'id':318,'type':'delete-post','status':'published'                        | 318
            'id':318,'type':'news_item.deleted'                                       | 318
            'id':1,'articleId':318,'type':'article','status':'withdrawn'              | 1
            'id':1,'articleId':318,'title':'Паром','status':'draft'                   | 1
            'id':1,'type':'entry.deleted'                                             | nothing
            'articleId':318,'type':'entry.deleted'                                    | nothing
            'id':1,'type':'article.comment.deleted','body':'Верно'                    | nothing
            'articleId':318,'id':1,'body':'Правка','publishedAt':'2020-01-01'         | nothing
            """)
    void aTakedownHitsWhatItNamesOrIsReported(String members, String gone) {
        Setup setup = new Setup().source("wire", "json");
        Stream.of("id", "article-id", "type", "status", "title", "link", "body", "published-at")
                .forEach(field -> setup.set("sources.wire.fields." + field, "/" + field));
        for (String source : List.of("desk", "wire")) {
            Newsroom newsroom = new Newsroom(setup);
            for (String id : List.of("1", "318")) {
                newsroom.send(source, Newsroom.article(id));
                newsroom.send(source, Event.entry("318", id, Newsroom.START));
            }
            Change change = newsroom.send(source, Event.of(members).toString()).get(0);
            assertThat(missing(newsroom, source)).as(source).isEqualTo(gone);
            assertThat(change.rejection().isPresent()).as(source).isEqualTo(gone.equals("nothing"));
        }
    }

    @Test
    void anEntrysWithdrawalKeyedByItsOwnIdIsReported() {
        Newsroom newsroom = new Newsroom();
        newsroom.send(Newsroom.article("1"));
        assertThat(Newsroom.findings(newsroom.send(Event.of("'id':1,'type':'entry.deleted'"))))
                .contains("rejected field-missing");
        assertThat(newsroom.feed().titles()).containsExactly("Новость 1");
    }

    private static String missing(Newsroom newsroom, String source) {
        List<String> gone = new ArrayList<>();
        for (String id : List.of("1", "318")) {
            if (newsroom.feed().item(id) == null) {
                gone.add(id);
            }
            newsroom.broadcast(source, "318")
                    .filter(feed -> !feed.ofItems("description").contains("Запись " + id))
                    .ifPresent(feed -> gone.add("318/" + id));
        }
        return gone.isEmpty() ? "nothing" : String.join(" ", gone);
    }
}
