package io.tva.suite.browser;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Prints how long a step of the slider takes on CollegeMsg. It asserts nothing about time. docs/explorer.md has the method. */
class SliderBenchmark {
    private static final int WARM_UP = 10;
    private static final int STEPS = 50;

    /** Each step is timed from the slider's input event to the start of the frame after the one that drew the graph. */
    private static final String MEASURE = """
            const cy = %s, slider = document.querySelector('input.time'), frame = document.querySelector('.frame');
            const shown = () => cy.elements().map(element => element.id()).sort().join();
            return (async () => {
              const steps = [];
              for (const position of arguments[0]) {
                const before = shown();
                const drawn = new Promise(resolve => new MutationObserver((_, observer) => {
                  if (frame.ariaBusy === 'true') return;
                  observer.disconnect();
                  cy.one('render', () => requestAnimationFrame(() => resolve(performance.now())));
                  cy.forceRender();
                }).observe(frame, { attributeFilter: ['aria-busy'] }));
                const start = performance.now();
                slider.value = position;
                slider.dispatchEvent(new Event('input'));
                steps.push({ millis: await drawn - start, elements: cy.elements().length, changed: shown() !== before });
                await new Promise(resolve => setTimeout(resolve, 100));
              }
              return steps;
            })();
            """.formatted(Browser.CY);

    @Test
    void measure(@TempDir Path folder) throws Exception {
        assertThat(System.getProperty("tva.collegeMsg"))
                .as("-Dtva.collegeMsg, the path of CollegeMsg.txt")
                .isNotNull();
        Process load = Served.tva(
                        folder,
                        "import",
                        "store",
                        "--edges",
                        System.getProperty("tva.collegeMsg"),
                        "--columns",
                        "src,dst,time")
                .inheritIO()
                .start();
        assertThat(load.waitFor()).isZero();
        try (Served server = new Served(folder, "explore", "store");
                Browser page = new Browser(folder, server.address, false)) {
            measure(page, "g.V().has(id, lte(60))");
            measure(page, "g.E().order().by('~start', desc).limit(400)");
        }
    }

    private static void measure(Browser page, String query) {
        page.open("q=" + query);
        Browser.eventually(() -> assertThat(page.texts(".marks .bar")).isNotEmpty());
        // Back to the middle of the history to warm up, and then on to its end, a hundredth of the slider at a
        // time.
        List<Integer> positions = IntStream.range(-WARM_UP, STEPS)
                .mapToObj(step -> 5000 + 100 * Math.abs(step))
                .toList();
        List<Map<String, Object>> steps =
                page.<List<Map<String, Object>>>script(MEASURE, positions).subList(WARM_UP, WARM_UP + STEPS);
        double[] millis = sorted(steps, "millis");
        double[] elements = sorted(steps, "elements");
        assertThat(page.texts(".banner")).isEmpty();
        System.out.printf(
                "%s: median %.0f ms, 95th percentile %.0f ms, slowest %.0f ms; %.0f to %.0f elements, median %.0f;"
                        + " %d of %d steps changed them%n",
                query,
                millis[STEPS / 2],
                millis[STEPS * 95 / 100],
                millis[STEPS - 1],
                elements[0],
                elements[STEPS - 1],
                elements[STEPS / 2],
                steps.stream().filter(step -> (Boolean) step.get("changed")).count(),
                STEPS);
    }

    private static double[] sorted(List<Map<String, Object>> steps, String key) {
        return steps.stream()
                .mapToDouble(step -> ((Number) step.get(key)).doubleValue())
                .sorted()
                .toArray();
    }
}
