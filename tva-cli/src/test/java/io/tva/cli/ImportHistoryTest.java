package io.tva.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.Store;
import io.tva.engine.StoreOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportHistoryTest extends ImportFixture {
    @Test
    void rowsAreSortedAndIdenticalOnesAreParallelEdges() {
        Run run = loadEdges("src,dst,time\n1,2,30\n3,1,10\n1,2,30\n", "--label knows");
        assertThat(run.lines()).contains("Imported 3 vertices and 3 edges in 2 versions.");
        assertThat(edges()).containsExactly("knows 3>1 10.. {}", "knows 1>2 30.. {}", "knows 1>2 30.. {}");
        assertThat(vertices()).containsExactly("vertex 3 10.. {}", "vertex 1 10.. {}", "vertex 2 30.. {}");
    }

    @Test
    void aLaterRowUpdatesAndFileOrderBreaksTies() {
        Run run = load("--vertices", file("id,time,a,b\n1,20,z,\n1,10,x,p\n1,10,y,p\n"))
                .succeeds();
        assertThat(vertices()).containsExactly("vertex 1 10..20 {a='y', b='p'}", "vertex 1 20.. {a='z'}");
        assertThat(run.err()).contains("empty cells removed 1 value");
    }

    @Test
    void emptyCellsCanKeepValues() {
        load("--vertices", file("id,time,a,b\n1,10,x,p\n1,20,z,\n"), "--empty-cells", "keep")
                .succeeds();
        assertThat(vertices()).endsWith("vertex 1 20.. {a='z', b='p'}");
    }

    @Test
    void aVersionThatStartsWhereTheLastEndsKeepsTheEdges() {
        Path people = file("id,time,end,a\n1,10,20,x\n1,20,30,y\n1,40,,z\n");
        load("--vertices", people, "--edges", file("src,dst,time\n1,2,15\n2,1,40\n"))
                .succeeds();
        assertThat(vertices())
                .containsExactly(
                        "vertex 1 10..20 {a='x'}",
                        "vertex 1 20..30 {a='y'}",
                        "vertex 2 15.. {}",
                        "vertex 1 40.. {a='z'}");
        assertThat(edges()).containsExactly("edge 1>2 15..30 {}", "edge 2>1 40.. {}");
    }

    @Test
    void theLatestRowDecidesTheEnd() {
        loadEdges("id,src,dst,time,end,w\ne,1,2,10,50,1\ne,1,2,20,,2\n,1,2,10,15,3\n", null)
                .succeeds();
        assertThat(edges()).containsExactly("edge 1>2 10..20 {w=1}", "edge 1>2 20.. {w=2}", "edge 1>2 10..15 {w=3}");
    }

    @Test
    void aGeneratedEdgeIdIsNeverOneThatALaterRowNames() {
        loadEdges("id,src,dst,time\n,1,2,1\n,1,2,1\n0,1,2,2\n1,1,2,2\n2,1,2,2\n", null)
                .succeeds();
        assertThat(edges()).hasSize(5);
    }

    @Test
    void idsHaveOneTypeAcrossFiles() {
        load("--vertices", file("id,time\n7,1\n007,1\n"), "--edges", file("src,dst,time\n7,7,2\n"))
                .succeeds();
        assertThat(vertices()).containsExactly("vertex '7' 1.. {}", "vertex '007' 1.. {}");
    }

    @Test
    void idsFindTheirVerticesFromAnEarlierImport() {
        loadEdges("src,dst,time\n9223372036854775807,2,1\n", null).succeeds();
        loadEdges("src,dst,time\n2,Zoë,2\n2,Zoe\u0308,2\n5,2,2\n", null).succeeds();
        loadEdges("src,dst,time\n5,2,3\n", null).succeeds();
        assertThat(vertices())
                .containsExactly(
                        "vertex 9223372036854775807 1.. {}",
                        "vertex 2 1.. {}",
                        "vertex 'Zoë' 2.. {}",
                        "vertex '5' 2.. {}");
    }

    @Test
    void gremlinCsvGivesLabelsAndTypes() {
        Path nodes = file("~id,~label,id:String,n:Int,tags:string[],at:Date\na,town,1,5,x;y,2024-01-31\n");
        Path routes = file("~id,~from,~to,~label,source:string,km:Float\nr,a,a,road,map,1.5\n");
        load("--vertices", nodes, "--edges", routes, "--untimed", "7").succeeds();
        assertThat(vertices())
                .containsExactly(
                        "town 'a' 7.. {at=OffsetDateTime:2024-01-31T00:00Z, id='1', n=Integer:5, tags=[x, y]}");
        assertThat(edges()).containsExactly("road 'a'>'a' 7.. {km=Float:1.5, source='map'}");
    }

    @Test
    void idSpacesKeepLabelsApart() {
        Object[] files = {"--vertices", "A=" + file("id,time\n1,1\n"), "--vertices", "B=" + file("id,time\n1,2\n")};
        assertRefused(load(files), "table2.csv, line 2", "--id-spaces");
        Stream<Object> more =
                Stream.of("--edges", file("src,dst,time\n1,1,3\n"), "--id-spaces", "--src-space=a", "--dst-space=B");
        load(Stream.concat(Stream.of(files), more).toArray()).succeeds();
        assertThat(vertices()).containsExactly("A 'A:1' 1.. {}", "B 'B:1' 2.. {}");
        assertThat(edges()).containsExactly("edge 'A:1'>'B:1' 3.. {}");
    }

    @Test
    void anLdbcFolderLoadsByItsFileNames() throws IOException {
        Path ldbc = Files.createDirectory(folder.resolve("ldbc"));
        Files.writeString(ldbc.resolve("person_0_0.csv"), "id|creationDate\n1|10\n2|20\n");
        Files.writeString(ldbc.resolve("Tag.csv"), "id|name\n1|tea\n");
        Files.writeString(ldbc.resolve("person_likes_tag_0_0.csv"), "Person.id|Tag.id\n2|1\n");
        Files.writeString(ldbc.resolve("person_knows_person_0_0.csv"), "Person.id|Person.id|creationDate\n2|1|30\n");
        load("--ldbc", ldbc).succeeds();
        assertThat(vertices()).contains("Tag 'Tag:1' 10.. {name='tea'}").hasSize(3);
        assertThat(edges()).containsExactly("likes 'Person:2'>'Tag:1' 20.. {}", "knows 'Person:2'>'Person:1' 30.. {}");
    }

    @Test
    void rowsWithNoTimeTakeTheTimeOfTheImport() {
        Instant before = Instant.now().minusMillis(1);
        Run run = loadEdges("src,dst,day\n1,2,2020-01-01\n", null).succeeds();
        assertThat(Instant.parse(vertices().get(0).split(" |\\.\\.", -1)[2])).isBetween(before, Instant.now());
        assertThat(run.err()).contains("--time day");
    }

    @Test
    void untimedVerticesUnderTimedEdgesNeedAChoice() {
        Path people = file("id\n1\n");
        Path calls = file("src,dst,time\n1,1,5\n");
        assertRefused(load("--vertices", people, "--edges", calls), "--untimed earliest");
        load("--vertices", people, "--edges", calls, "--untimed", "earliest").succeeds();
        assertThat(vertices()).containsExactly("vertex 1 5.. {}");
    }

    @ParameterizedTest
    @CsvSource({"5,15,does not exist until,10..15", "15,25,ends at,15..20"})
    void anEdgeOutsideItsEndpointsLifeIsRefusedOrClipped(int start, int end, String message, String clipped) {
        Path people = file("id,time,end\n1,10,20\n");
        Path calls = file("src,dst,time,end\n2,1," + start + "," + end + "\n");
        assertRefused(load("--vertices", people, "--edges", calls), "line 2", "vertex '1' " + message, "--clip-edges");
        load("--vertices", people, "--edges", calls, "--clip-edges").succeeds();
        assertThat(edges()).containsExactly("edge 2>1 " + clipped + " {}");
    }

    @Test
    void anEdgeDoesNotBringADroppedVertexBack() {
        Path people = file("id,time,end\n1,10,20\n");
        assertRefused(load("--vertices", people, "--edges", file("src,dst,time\n1,2,20\n")), "vertex '1' ended at");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            b,1,2,soon,,1            | column 'time': 'soon' is not a time
            b,1,2,,,1                | column 'time': the cell is empty
            b,,2,1700000001,,1       | column 'src': the cell is empty
            b,1,2                    | the row has 3 cells for 6 columns
            b,1,2,1700000001,,1,9    | the row has 7 cells for 6 columns
            b,1,2,2999-01-01,,1      | in the future
            b,1,2,1700000001000,,1   | looks like epoch milliseconds in a column of seconds
            b,1,2,1700000005,1700000004,1 | before the row's start
            a,1,3,1700000001,,1      | edge 'a' already runs from '1' to '2'
            Total,x,y,sum,,many      | 'sum' is not a time
            """)
    void aBadRowRefusesTheImportOrIsSkippedWithoutATrace(String row, String message) {
        String text = "id,src,dst,time,end,w\na,1,2,1700000000,,1\n" + row + "\n";
        assertRefused(loadEdges(text, null), "table1.csv, line 3", message, "--skip-bad-rows");
        Run run = loadEdges(text, "--skip-bad-rows");
        assertThat(run.lines()).contains("Skipped 1 bad row.");
        assertThat(run.err()).contains("table2.csv, line 3", message);
        assertThat(edges()).containsExactly("edge 1>2 2023-11-14T22:13:20Z.. {w=1}");
    }

    @Test
    void aRefusedImportOrADryRunLeavesEveryByteOfTheStore() throws IOException {
        loadEdges("src,dst,time\n1,2,10\n", null).succeeds();
        Map<Path, String> before = bytesOfStore();
        loadEdges("src,dst,time\n1,2,9\n", "--late refuse").failsSaying("before the store's last commit");
        loadEdges("id,src,dst,time\na,1,2,11\nb,1,2,12\na,2,1,13\n", null).failsSaying("line 4");
        assertThat(loadEdges("src,dst,time\n1,2,11\n", "--dry-run").lines())
                .contains("Would import 0 vertices and 1 edge in 1 version.");
        assertThat(bytesOfStore()).isEqualTo(before);
    }

    private Map<Path, String> bytesOfStore() throws IOException {
        Map<Path, String> bytes = new TreeMap<>();
        try (Stream<Path> files = Files.walk(store())) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                bytes.put(file, Arrays.toString(Files.readAllBytes(file)));
            }
        }
        return bytes;
    }

    @Test
    void aDryRunShowsTypesUnitAndSpanAndMakesNoStore() {
        assertThat(loadEdges("src,dst,time,w\n1,2,1700000000000,0.5\n", "--dry-run")
                        .lines())
                .contains(
                        "  time  time: epoch milliseconds",
                        "  w     property: double",
                        "Span: 2023-11-14T22:13:20Z to 2023-11-14T22:13:20Z");
        assertThat(store()).doesNotExist();
    }

    @Test
    void aRefusedImportKeepsAFolderThatWasThere() throws IOException {
        Files.createDirectory(store());
        loadEdges("src,dst,time\n1,2,x\n", null).failsSaying("line 2");
        assertThat(store()).isEmptyDirectory();
    }

    @Test
    void aRefusedImportBesideOtherFilesRemovesOnlyItsOwn() {
        Run.tva("import", folder, "--edges", file("src,dst,time\n1,2,x\n")).failsSaying("line 2");
        assertThat(folder.toFile().list()).containsExactly("table1.csv");
    }

    @Test
    void aLockedStoreIsRefusedAndKept() {
        try (Store held = Store.open(StoreOptions.at(store()))) {
            loadEdges("src,dst\n1,2\n", null).failsSaying(store().toString());
            assertThat(held.snapshot().version()).isZero();
        }
        assertThat(Store.exists(store())).isTrue();
    }

    @Test
    void anEdgeReachesTheLifeThatItsEndpointHasAtItsTime() {
        load("--vertices", file("id,time\n1,1\n2,1")).succeeds();
        load("--vertices", file("id,time,end,life\n1,2,4,old\n1,6,,new"), "--edges", file("src,dst,time\n2,1,3\n2,1,7"))
                .succeeds();
        assertThat(edges()).containsExactly("edge 2>1 3..4 {}", "edge 2>1 7.. {}");
    }
}
