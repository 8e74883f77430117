package io.tva.suite.api;

import static io.tva.suite.api.Promises.line;

import io.tva.cli.Tva;
import io.tva.gremlin.structure.TvaGraph;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.configuration2.MapConfiguration;
import org.apache.tinkerpop.shaded.jackson.databind.JsonNode;
import org.apache.tinkerpop.shaded.jackson.databind.ObjectMapper;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Everything that users' programs and scripts can name, described from the jars on the class path. */
public final class Surface {
    private static final Pattern MODULE_NAME = Pattern.compile("<tva\\.module>(.*)</");
    private static final List<String> PUBLISHED =
            List.of("tva-engine", "tva-gremlin", "tva-io", "tva-kafka", "gremlin-server-conf", "tva-cli");

    private Surface() {}

    /** Prints the lines for the class path, which may hold the jars of an earlier release. */
    public static void main(String[] args) throws Exception {
        ofClassPath().forEach(System.out::println);
    }

    static Set<String> ofClassPath() throws Exception {
        Set<String> lines = new TreeSet<>(JavaApi.ofProduct());
        Constructor<?> constructor = Tva.class.getDeclaredConstructors()[0];
        constructor.setAccessible(true);
        lines.addAll(ofCommand(
                "tva", new CommandLine(constructor.newInstance(new Object[constructor.getParameterCount()]))));
        lines.addAll(ofConfiguration());
        lines.addAll(ofServices());
        return lines;
    }

    /** From the poms, since mvn test builds no jars. .ci/packaging compares the jars with these lines. */
    static Set<String> ofModuleNames(Path checkout) throws IOException {
        Set<String> lines = new TreeSet<>();
        for (String module : PUBLISHED) {
            Matcher name = MODULE_NAME.matcher(Files.readString(checkout.resolve(module + "/pom.xml")));
            if (name.find()) {
                lines.add(line("jar " + module, "is the module " + name.group(1)));
            }
        }
        return lines;
    }

    static Set<String> ofCommand(String name, CommandLine command) {
        String owner = "command " + name;
        Set<String> lines = new TreeSet<>(Set.of(line(owner, "exists")));
        for (OptionSpec option : command.getCommandSpec().options()) {
            for (String flag : option.names()) {
                describe(owner, flag, option, lines);
            }
        }
        for (PositionalParamSpec argument : command.getCommandSpec().positionalParameters()) {
            describe(owner, "argument " + argument.index().min(), argument, lines);
        }
        command.getSubcommands().forEach((word, subcommand) -> lines.addAll(ofCommand(name + " " + word, subcommand)));
        return lines;
    }

    private static void describe(String owner, String name, ArgSpec argument, Set<String> lines) {
        boolean takesValue = argument.isOption() && argument.arity().max() > 0;
        lines.add(line(owner, "has " + name + (takesValue ? " VALUE" : "")));
        if (argument.required()) {
            lines.add(line(owner, Promises.REQUIRES + name));
        }
        if (argument.isMultiValue()) {
            lines.add(line(owner, "has " + name + " more than once"));
        }
        for (Class<?> type : argument.auxiliaryTypes()) {
            for (Object choice : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
                lines.add(line(
                        owner, "has " + name + " " + ((Enum<?>) choice).name().toLowerCase(Locale.ROOT)));
            }
        }
    }

    /** Gives each key a blank value. A key with fixed choices refuses it, and lists them with the default first. */
    private static Set<String> ofConfiguration() throws IllegalAccessException {
        Set<String> lines = new TreeSet<>();
        for (Field field : TvaGraph.class.getFields()) {
            if (field.get(null) instanceof String key && key.startsWith("tva.")) {
                String refusal = refusalOfBlank(key);
                if (!refusal.startsWith("Unknown configuration key")) {
                    lines.add(line("key " + key, "exists"));
                }
                Matcher choices = Pattern.compile("It takes (.*)").matcher(refusal);
                if (choices.find()) {
                    List<String> values = List.of(choices.group(1).split(", "));
                    lines.add(line("key " + key, "defaults to " + values.get(0)));
                    values.forEach(value -> lines.add(line("key " + key, "takes " + value)));
                }
            }
        }
        return lines;
    }

    private static String refusalOfBlank(String key) {
        try {
            TvaGraph.open(new MapConfiguration(Map.of(key, " "))).close();
            return "";
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }
    }

    private static Set<String> ofServices() throws IOException {
        Set<String> lines = new TreeSet<>();
        try (TvaGraph graph = TvaGraph.open()) {
            for (Object json :
                    graph.traversal().call("--list").with("verbose", true).toList()) {
                JsonNode service = new ObjectMapper().readTree((String) json);
                String owner = "service " + service.required("name").asText();
                service.required("type:[requirements]:")
                        .fieldNames()
                        .forEachRemaining(type -> lines.add(line(owner, "runs as " + type)));
                service.required("params")
                        .fieldNames()
                        .forEachRemaining(name -> lines.add(line(owner, "takes " + name)));
            }
        }
        return lines;
    }
}
