package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other tools' files, and other spellings of what {@link ImportCasesTest} has. A {@code /} stands for a line break. */
class ImportDialectsTest extends ImportFixture {
    private static String lines(String text) {
        return text.replace(" / ", "\n");
    }

    @Test
    void neo4jHeadersGiveIdsLabelsAndTypes() {
        Path films = file("""
                filmId:ID(Film),title,year:int,:LABEL,tags:string[],note:IGNORE,at:time,seen:localdatetime,label
                1,Up,2009,Film;Cartoon,a;b\\;c,x,10:15+01:00,2020-01-02T03:04,pg
                """);
        Path people = file(":ID(Person),id,place:point{crs:WGS-84}\n1,7,\"{x:1, y:2}\"\n");
        Path roles = file(":START_ID(Person),source,:END_ID(Film),:TYPE,end:long\n1,imdb,1,MADE,3\n");

        load("--vertices", films, "--vertices", people, "--edges", roles, "--untimed", "5")
                .succeeds();

        assertThat(vertices())
                .containsExactly(
                        "Film 'Film:1' 5.. {at='10:15+01:00', filmId=1, label='pg', labels='Cartoon',"
                                + " seen=OffsetDateTime:2020-01-02T03:04Z, tags=[a, b;c], title='Up', year=Integer:2009}",
                        "Person 'Person:1' 5.. {id=7, place='{x:1, y:2}'}");
        assertThat(edges()).containsExactly("MADE 'Person:1'>'Film:1' 5.. {end=3, source='imdb'}");
    }

    @Test
    void aTimeInANeo4jFileIsAPropertyUnlessItIsNamed() {
        String text = ":START_ID,:END_ID,:TYPE,timestamp:long\na,b,PAID,1700000000\n";

        assertThat(loadEdges(text, "--dry-run").succeeds().err()).contains("--time timestamp");
        loadEdges(text, "--time timestamp").succeeds();
        assertThat(edges()).containsExactly("PAID 'a'>'b' 2023-11-14T22:13:20Z.. {}");
    }

    @Test
    void prefixedNamesAreNotTakenForNeo4j() {
        load("--vertices", file("id,time,osm:id,rdf:type\n1,5,2,way\n")).succeeds();

        assertThat(vertices()).containsExactly("vertex 1 5.. {osm:id=2, rdf:type='way'}");
    }

    @Test
    void setsAndListsGatherAcrossRowsAndImports() {
        Path first = file("~id,~label,s:String(set)[],n:Int(list),a\\:b:Int\nv,x;y;z,p;q,1,1\nv,x,q;r,1,1\nv,x,,,1\n");
        load("--vertices", first).succeeds();
        load("--vertices", file("~id,s:String(set)\nv,t\nv,p\n")).succeeds();

        assertThat(ask("g.V('v').values('s')")).containsExactly("p", "q", "r", "t");
        assertThat(ask("g.V('v').values('labels')")).containsExactly("y", "z");
        assertThat(ask("g.V('v').properties('n').id().dedup().count()")).containsExactly("2");
        assertThat(ask("g.V('v').values('a:b')")).containsExactly("1");
    }

    @Test
    void aLaterVersionReplacesASet() {
        load("--vertices", file("id,time,s:text(set)\nv,1,a\nv,1,b\nv,2,c\n")).succeeds();

        assertThat(ask("g.asOf(1).V().values('s')")).containsExactly("a", "b");
        assertThat(ask("g.V().values('s')")).containsExactly("c");
    }

    @Test
    void gephisPeriodsMayBeSeveralOpenOrAbsent() {
        Path nodes = file("Id;Label;timeset\n1;Al;\n2;Bo;\"<[-Infinity, 50.0]>\"\n");
        Path links = file("Source,Target,Id,timeset\n1,2,0,\"<[10.0, 20.0]; [30.0, 40.0)>\"\n2,1,1,\n");

        load("--vertices", nodes, "--edges", links).succeeds();

        assertThat(vertices()).containsExactly("vertex 1 10.. {name='Al'}", "vertex 2 10..50 {name='Bo'}");
        assertThat(edges()).containsExactly("edge 1>2 10..20 {}", "edge 2>1 10..50 {}", "edge 1>2 30..40 {}");
    }

    @Test
    void gephisTimestampsStartAnElement() {
        Run run = loadEdges("Source,Target,timeset\n1,2,\"<[10, 20]>\"\n1,3,<[30]>\n", null)
                .succeeds();

        assertThat(run.err()).contains("timestamps");
        assertThat(edges()).containsExactly("edge 1>2 10.. {timeset='<[10, 20]>'}", "edge 1>3 30.. {timeset='<[30]>'}");
    }

    @Test
    void kindsOfVertexUnderCapitalisedHeadersStayLabels() {
        load("--vertices", file("Id,Label\n1,person\n2,person\n3,firm"), "--edges", file("Source,Target\n1,3"))
                .succeeds();

        assertThat(ask("g.V().label()")).containsExactly("person", "person", "firm");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            %%MatrixMarket matrix coordinate pattern symmetric / % a, b / % /  / 3 3 1 / 2 1 | both() | {}
            %MatrixMarket matrix coordinate integer general / 2 5 1 /   2   1   -7 | --id-spaces | {weight=-7}
            %%MatrixMarket matrix coordinate complex hermitian / 2 2 1 / 2 1 1e3 .5 | both() | {imaginary=0.5, real=1000.0}
            """)
    void matrixMarketLoadsWithNoOptions(String text, String warning, String values) {
        assertThat(loadEdges(lines(text), "--untimed 1").succeeds().err()).contains(warning);

        assertThat(edges()).containsExactly("edge 2>1 1.. " + values);
    }

    @Test
    void aMatrixThatIsCutShortOrDenseIsRefused() {
        assertRefused(loadEdges("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", null), "2 entries");
        assertRefused(loadEdges("%%MatrixMarket matrix array real general\n1 1\n5\n", null), "coordinate format");
        assertRefused(
                loadEdges("%%MatrixMarket matrix coordinate real general\n% only", null), "line 3", "numbers of rows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2020-01-01          | 2020-12-31              | 2021-01-01          |
            2020-01-01 00:00:00 | 2020-12-31 00:00:00     | 2021-01-01 00:00:00 |
            2020-01-01 08:00    | 2020-12-31 11:59        | 2020-12-31 12:00    |
            2020-01-01 00:00:00 | 2020-12-31 23:59:59.997 | 2021-01-01 00:00:00 |
            2020-01-01          | 2020-03-29              | 2020-03-30          | --zone=Europe/Oslo
            1600000000          | 1600000099              | 1600000100          |
            10                  | 19                      | 20                  |
            2020-01             | 2020-02                 | 2020-03             |
            2001                | 2004                    | 2005                | --time-unit=year
            """)
    void anInclusiveEndReachesTheNextRow(String start, String end, String next, String option) {
        Path people = file("id,time,end,v\nal," + start + "," + end + ",1\nal," + next + ",,2\n");
        Path links = file("src,dst,time\nal,al," + start + "\n");

        load("--vertices", people, "--edges", links, "--ends", "inclusive", option == null ? "--zone=UTC" : option)
                .succeeds();

        assertThat(ask("g.E().count()")).containsExactly("1");
    }

    @Test
    void aGapOfADayIsNoticedAcrossImports() {
        load(
                        "--vertices",
                        file("id,time,end\nal,2020-01-01,2020-12-31"),
                        "--edges",
                        file("src,dst,time\nal,al,2020-02-02"))
                .succeeds();

        assertThat(load("--vertices", file("id,time,end\nal,2021-01-01,"))
                        .succeeds()
                        .err())
                .contains("1 edge lost", "--ends inclusive");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "9999-12-31",
                "12/31/9999",
                "31-DEC-9999",
                "9999-12-31T23:59:59-08:00",
                "2038-01-19 03:14:07.999999",
                "2038-01-19 04:14:07",
                "2106-02-07 06:28:15",
                "2999-12-31",
                "infinity",
                "Infinity",
                "2147483647",
                "253402300799",
                "253402300799000",
                "9223372036854775807",
                "\\N"
            })
    void aStandInForNoEndIsNoEnd(String end) {
        assertThat(loadEdges("src,dst,time,end\n1,2,1700000000," + end, null)
                        .succeeds()
                        .err())
                .isEmpty();

        assertThat(edges()).containsExactly("edge 1>2 2023-11-14T22:13:20Z.. {}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            src,dst,day,time / 1,2,3/14/2024,5:07 PM |
            src,dst,when,time,note / 1,2,20240314,17:07, |
            src,dst,d,t / 1,2,2024-03-14 00:00:00,170700 | --time d+t
            src,dst,y,m,d,h,min / 1,2,2024,3,14,17,7 | --time y+m+d+h+min
            src,dst,d,t / 1,2,14x03x24,17h07 | --time d+t --time-format dd'x'MM'x'yy[' ']HH'h'mm
            """)
    void aTimeInSeveralColumnsIsJoined(String text, String options) {
        Object[] words = options == null ? new Object[0] : options.split(" ", 4);
        load(Stream.concat(Stream.of("--edges", file(lines(text))), Stream.of(words))
                        .toArray())
                .succeeds();

        assertThat(edges()).containsExactly("edge 1>2 2024-03-14T17:07:00Z.. {}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            src,dst,born,sentAt / 1,2,1990-01-01,1700000000000 | | --time sentAt
            src,dst,ended_at,started_at / 1,2,2020-01-02,2020-01-01 | | --time started_at --end ended_at
            src,dst,Order Date / 1,2,3/14/24 | | --time 'Order Date'
            src,dst,time,ToDate / 1,2,2020-01-01,9999-01-01 | | --end ToDate
            src,dst,time / 1,2,202403 | | --time-format yyyyMM
            src,dst,time / 1,2,24/03/13 | | year last
            customer,product_id / 1,2 / 2,3 | --src customer --dst product_id | --id-spaces
            src,dst,a / 1,2,3,4,5 | | as a list
            src,dst,phone,total / 1,2,4755512345,1700000000 | |
            src,dst,time,to_city,amount / 1,2,2020-01-01,Oslo,2024 | |
            sender_id,receiver_id / 1,2 / 2,1 | --src sender_id --dst receiver_id |
            from_user,to_user / 1,2 / 2,1 | --src from_user --dst to_user |
            userId,movieId / 1,7 / 2,8 | --src userId --dst movieId |
            """)
    void aWarningComesOnlyWhereAnotherReadingIsLikely(String text, String options, String warning) {
        String err = loadEdges(lines(text), options).succeeds().err();

        if (warning == null) {
            assertThat(err).isEmpty();
        } else {
            assertThat(err).contains(warning);
        }
    }

    @Test
    void oneStrayCellIsStillABadRow() {
        assertRefused(loadEdges("src,dst,w\n1,2,3,5\n2,3,4,5\n", null), "line 2", "4 cells for 3 columns");
    }

    @Test
    void aKeyTakesTheTypeThatTheStoreHasForItsLabel() {
        load("--vertices", "a=" + file("id,time,n:int,k\n1,1,5,word"), "--vertices", "b=" + file("id,time,k\n2,1,7"))
                .succeeds();
        load("--vertices", "a=" + file("id,time,n,k\n3,2,6,8"), "--vertices", "b=" + file("id,time,k\n4,2,9"))
                .succeeds();

        assertThat(vertices()).contains("b 2 1.. {k=7}", "a 3 2.. {k='8', n=Integer:6}", "b 4 2.. {k=9}");
    }
}
