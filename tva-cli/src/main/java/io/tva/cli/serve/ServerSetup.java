package io.tva.cli.serve;

import static java.util.Objects.requireNonNull;

import io.tva.cli.report.Refusal;
import io.tva.gremlin.jsr223.TvaGremlinPlugin;
import io.tva.gremlin.structure.TvaGraph;
import io.tva.server.TvaChannelizer;
import io.tva.server.TvaGraphManager;
import io.tva.server.TvaGroovyChannelizer;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.configuration2.Configuration;
import org.apache.commons.configuration2.builder.fluent.Configurations;
import org.apache.commons.configuration2.ex.ConfigurationException;
import org.apache.tinkerpop.gremlin.groovy.jsr223.GroovyCompilerGremlinPlugin;
import org.apache.tinkerpop.gremlin.server.Settings;
import org.apache.tinkerpop.gremlin.server.auth.AllowAllAuthenticator;
import org.apache.tinkerpop.gremlin.server.channel.WebSocketChannelizer;
import org.apache.tinkerpop.gremlin.server.util.DefaultGraphManager;
import org.apache.tinkerpop.gremlin.structure.Graph;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.YAMLException;

/** Gremlin Server's settings, from a file and the command line. A file cannot turn off a safeguard; only a flag can. */
public final class ServerSetup {
    private static final String GROOVY = "gremlin-groovy";
    private static final String FROM_ENVIRONMENT = "${env:";

    private final Settings settings;
    private final @Nullable String graphFile;

    public ServerSetup(@Nullable Path file, boolean allowGroovy) throws IOException {
        settings = read(file);
        graphFile = settings.graphs.remove(TvaGraphManager.MAIN_GRAPH);
        settings.graphManager = choose(settings.graphManager, DefaultGraphManager.class, TvaGraphManager.class);
        String channelizer = settings.channelizer.equals(TvaChannelizer.class.getName())
                ? WebSocketChannelizer.class.getName()
                : settings.channelizer;
        settings.channelizer = choose(
                channelizer,
                WebSocketChannelizer.class,
                allowGroovy ? TvaGroovyChannelizer.class : TvaChannelizer.class);
        chooseScriptEngines(allowGroovy);
        if (usesTls()) {
            settings.ssl.keyStorePassword = expand(settings.ssl.keyStorePassword);
            settings.ssl.trustStorePassword = expand(settings.ssl.trustStorePassword);
            checkKeyStore(settings.ssl);
        }
    }

    private static Settings read(@Nullable Path file) throws IOException {
        try (InputStream yaml = file == null
                ? requireNonNull(TvaChannelizer.class.getResourceAsStream("tva-server.yaml"))
                : Files.newInputStream(file)) {
            Settings read = Settings.read(yaml);
            if (read == null || read.graphs == null || read.scriptEngines == null || read.authentication == null) {
                throw new Refusal(file + " is empty, or has a setting with no value");
            }
            return read;
        } catch (YAMLException e) {
            throw new Refusal(file + " is not a Gremlin Server configuration: " + e.getMessage(), e);
        }
    }

    private static String choose(String configured, Class<?> stock, Class<?> ours) {
        if (!stock.getName().equals(configured) && !ours.getName().equals(configured)) {
            throw new Refusal("tva serve uses " + ours.getName() + ", so remove " + configured
                    + " from the configuration, or run the stock Gremlin Server with TVA's jars");
        }
        return ours.getName();
    }

    private void chooseScriptEngines(boolean allowGroovy) {
        settings.scriptEngines.putIfAbsent("gremlin-lang", new Settings.ScriptEngineSettings());
        settings.scriptEngines.putIfAbsent(GROOVY, new Settings.ScriptEngineSettings());
        Map<String, Map<String, Object>> plugins = requireNonNull(settings.scriptEngines.get(GROOVY)).plugins;
        if (allowGroovy) {
            plugins.putIfAbsent(TvaGremlinPlugin.class.getName(), new HashMap<>());
            // Without this option, a timeout cannot stop a script's own loop.
            plugins.computeIfAbsent(GroovyCompilerGremlinPlugin.class.getName(), name -> new HashMap<>())
                    .putIfAbsent("enableThreadInterrupt", true);
        } else if (plugins.isEmpty()) {
            // This only saves the time to start Groovy. It is the channelizer that keeps clients from using it.
            settings.scriptEngines.remove(GROOVY);
        }
    }

    /** Checked here, because the server's own error names neither the file nor the setting. */
    private static void checkKeyStore(Settings.SslSettings ssl) {
        try {
            KeyStore.getInstance(
                    new File(String.valueOf(ssl.keyStore)),
                    Objects.toString(ssl.keyStorePassword, "").toCharArray());
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new Refusal("The ssl keyStore " + ssl.keyStore + " cannot be opened: " + e.getMessage(), e);
        }
    }

    private static @Nullable String expand(@Nullable String password) {
        if (password == null || !password.startsWith(FROM_ENVIRONMENT) || !password.endsWith("}")) {
            return password;
        }
        String variable = password.substring(FROM_ENVIRONMENT.length(), password.length() - 1);
        String value = System.getenv(variable);
        if (value == null) {
            throw new Refusal(
                    "The configuration takes a password from the variable " + variable + ", which is not set");
        }
        return value;
    }

    /** Adds the command line's options to those that the file gives the channelizer. */
    public void addOptions(List<String> allowedOrigins, boolean legacyDates) {
        addOption("allowedOrigins", allowedOrigins);
        addOption("legacyDates", legacyDates ? true : null);
    }

    /** Sets one of the channelizer's options over the file's, unless the value is null. */
    public void addOption(String key, @Nullable Object value) {
        if (value == null) {
            return;
        }
        Settings.ProcessorSettings options = new Settings.ProcessorSettings();
        options.className = settings.channelizer;
        options.config = Map.of(key, value);
        settings.processors = new ArrayList<>(Objects.requireNonNullElse(settings.processors, List.of()));
        settings.processors.add(options);
    }

    /** Chooses the address and tries it at once, so that a taken port is reported before a large store is opened. */
    public void listenOn(@Nullable String host, @Nullable Integer port, boolean allowUnauthenticated)
            throws IOException {
        String name = host == null ? settings.host : host;
        int number = port == null ? settings.port : port;
        try {
            InetAddress address = InetAddress.getByName(name);
            if (!address.isLoopbackAddress() && !authenticates() && !allowUnauthenticated) {
                throw new Refusal("Anyone who can reach " + name + " could read and change the graph. Use a --config"
                        + " with authentication, such as tva-server-secure.yaml, or pass --allow-unauthenticated");
            }
            try (ServerSocket trial = new ServerSocket(number, 1, address)) {
                settings.host = address.getHostAddress();
                settings.port = trial.getLocalPort();
            }
        } catch (IOException e) {
            throw new Refusal("Cannot listen on " + name + ", port " + number + ": " + e.getMessage(), e);
        }
    }

    /** The keys in the file that {@code graphs} names for the main graph, if it names one. */
    public Map<String, String> graphSettings() {
        Map<String, String> keys = new LinkedHashMap<>();
        if (graphFile != null) {
            try {
                Configuration properties =
                        new Configurations().properties(Path.of(graphFile).toFile());
                properties.getKeys().forEachRemaining(key -> keys.put(key, properties.getString(key)));
            } catch (ConfigurationException e) {
                throw new Refusal("The graph's configuration " + graphFile + " cannot be read: " + e.getMessage(), e);
            }
            if (!TvaGraph.class.getName().equals(keys.remove(Graph.GRAPH))) {
                throw new Refusal(graphFile + " must have " + Graph.GRAPH + "=" + TvaGraph.class.getName());
            }
        }
        return keys;
    }

    /** Whether the file or the command line forbids all writes. The last entry that says either way decides. */
    public boolean isReadOnly() {
        boolean readOnly = false;
        for (Settings.ProcessorSettings entry : settings.processors) {
            if (entry.className.startsWith(TvaChannelizer.class.getPackageName())
                    && entry.config != null
                    && entry.config.get("readOnly") instanceof Boolean given) {
                readOnly = given;
            }
        }
        return readOnly;
    }

    public boolean sendsPasswordsInClear() throws IOException {
        return authenticates()
                && !usesTls()
                && !InetAddress.getByName(settings.host).isLoopbackAddress();
    }

    public String url() {
        return (usesTls() ? "wss://" : "ws://") + authority() + "/gremlin";
    }

    /** Where a browser finds the explorer. */
    public String pageUrl() {
        return (usesTls() ? "https://" : "http://") + authority() + "/";
    }

    private String authority() {
        return (settings.host.contains(":") ? "[" + settings.host + "]" : settings.host) + ":" + settings.port;
    }

    Settings settings() {
        return settings;
    }

    private boolean authenticates() {
        return !AllowAllAuthenticator.class.getName().equals(settings.authentication.authenticator);
    }

    private boolean usesTls() {
        return settings.ssl != null && settings.ssl.enabled;
    }
}
