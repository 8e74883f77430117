package io.tva.cli;

import static io.tva.cli.Run.tva;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTest {
    @TempDir
    static Path store;

    @BeforeAll
    static void addTwoPeople() {
        String script = """
                g.with('commitTime', '2024-05-01').addV('person').property(id, 1).property('name', 'Zoë, "Z"').as('a').
                  addV('person').property(id, 2).property('name', '=1+1').property('id', -7).as('b').
                  addE('knows').from('a').to('b').property(id, 'e').property('w', 0.5d).iterate()
                """;
        assertThat(Run.withInput(script.getBytes(UTF_8), "query", store, "-").lines())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            text | g.V().count()                     | 2
            text | g.V(1).outE().inV().path()        | path[v[1], e[e][1-knows->2], v[2]]
            text | g.V(1).out().path().next()        | path[v[1], v[2]]
            text | g.V(1).valueMap('name', '~start').unfold().select(values).unfold().order().by(asString()) | 2024-05-01T00:00:00Z / Zoë, "Z"
            text | [1, null] | 1 / null
            text | g.E().subgraph('s').cap('s')      | tinkergraph[vertices:2 edges:1]
            text | g.E().properties()                | p[w->0.5]
            text | println 'hi'; [a: [1, 2], b: [:]] | hi / [a:[1, 2], b:[:]]
            json | g.V(1)                            | {"id":1,"label":"person","properties":{"name":"Zoë, \\"Z\\""}}
            json | g.E()                             | {"id":"e","label":"knows","from":1,"to":2,"properties":{"w":0.5}}
            json | g.V(2).properties('name')         | {"key":"name","value":"=1+1"}
            json | g.V(2).elementMap('id')           | {"~id":2,"label":"person","id":-7}
            json | g.V(1).out().path().by(id)        | [1,2]
            json | g.V(1).values('~start')           | "2024-05-01T00:00:00Z"
            json | g.V(1).groupCount()               | {"v[1]":1}
            json | [null, Double.NaN, "${1}", 1.10]  | null / "NaN" / "1" / 1.10
            csv  | g.V().values('name')              | value / "Zoë, ""Z\""" / '=1+1
            csv  | g.E()                             | ~id,~label,~from,~to,w / e,knows,1,2,0.5
            csv  | [[a: [1]], ['@b': [1, 2]]]        | a,'@b / 1, / ,"[1,2]"
            """)
    void printsEachKindOfResult(String format, String script, String lines) {
        assertThat(String.join(
                        " / ", tva("query", store, script, "--format", format).lines()))
                .isEqualTo(lines);
    }

    @ParameterizedTest
    @CsvSource({
        "text,explain,Final Traversal",
        "json,explain,\"final\":",
        "text,profile,TOTAL",
        "json,profile,\"traverserCount\":",
        "csv,profile,millis"
    })
    void printsPlansAndProfiles(String format, String step, String expected) {
        Run run = tva("query", store, "g.asOf('2024-06-01').V().out()." + step + "()", "--format", format);
        assertThat(run.succeeds().out()).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            g.V(                                             | line 1
            g.V().has('name', bob)                           | unknown name 'bob'
            g.V().outt()                                     | outt(). Did you mean out()
            g.commits().has('version', 8) | where(select('version').is(8))
            g.commits().values('version') | select('version')
            g.changes(0).out() | select('version')
            g.V(99).next()                                   | no result
            g.asOf('last week').V()                          | last week
            g.between('2024-06-01', '2024-05-01').V()        | 2024-06-01
            g.asOf('2024-06-01').V().drop()                  | read-only
            g.with('commitTime', '2020-01-01').addV()        | 2024-05-01
            g.V().fail('stop here')                          | stop here
            assert 1 == 2                                    | 1 == 2
            x = []; x << [x]; [x]                            | nested
            """)
    void aFailureNamesItsCauseAndCommitsNothing(String script, String cause) {
        tva("query", store, "g.addV('stray').iterate(); " + script).failsSaying(cause);
        assertThat(tva("query", store, "g.V().count()").lines()).containsExactly("2");
    }

    @Test
    void readingAMistypedDirectorySaysThatTheStoreIsNew(@TempDir Path folder) {
        assertThat(tva("query", folder.resolve("typo"), "g.V().count()").err()).contains("there was no store in");
        assertThat(tva("query", store, "g.V().count()").err()).isEmpty();
    }

    @Test
    void aFailureLeavesNoNewStore(@TempDir Path folder) {
        tva("query", folder.resolve("a/b"), "g.addV().fail('no')").failsSaying("no");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void whatAScriptCommittedItselfSurvivesItsFailure(@TempDir Path folder) {
        tva("query", folder, "g.addV().iterate(); g.tx().commit(); g.addV().fail('no')")
                .failsSaying("no");
        assertThat(tva("query", folder, "g.V().count()").lines()).containsExactly("1");
    }

    @Test
    void debugAddsTheStackTrace() {
        assertThat(tva("query", store, "g.V(99).next()", "--debug").err()).contains("NoSuchElementException");
    }
}
