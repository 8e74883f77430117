package io.tva.engine.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.tva.engine.model.Race;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("interleavings")
class TimelinePublicationTest {
    /** Version 64 adds a milestone, and version 1024 replaces the array of milestones by a larger one. */
    @ParameterizedTest
    @ValueSource(ints = {64, 1024})
    void anAppendChangesNoAnswerAboutEarlierVersions(int version) {
        Race.explore(this, () -> {
            Timeline timeline = new Timeline();
            IntStream.range(1, version).forEach(earlier -> timeline.append(earlier, 10L * earlier));
            return new Race<>(
                    () -> timeline.append(version, 10L * version),
                    () -> List.of(timeline.versionAt(55, version - 1), timeline.versionAt(Long.MAX_VALUE, version - 1)),
                    seen -> assertThat(seen).containsExactly(5, version - 1));
        });
    }
}
