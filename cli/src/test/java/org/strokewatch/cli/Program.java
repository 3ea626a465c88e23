package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Project;

/** One run of bin/strokewatch, as a user starts it, from a folder of the test's. */
final class Program implements AutoCloseable {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Process process;
    private final Path out;
    private final Path err;

    Program(Path folder, Object... arguments) throws IOException {
        this(folder, Map.of(), arguments);
    }

    Program(Path folder, Map<String, String> environment, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Project.root().resolve("bin/strokewatch").toAbsolutePath().toString());
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // A test never reaches the machine's own bus.
        builder.environment().put("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=" + folder.resolve("no-bus"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    static JsonObject status(int port) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/status"))
                .build();
        return new JsonObject(HTTP.send(request, BodyHandlers.ofString()).body());
    }

    static void post(int port, String path, JsonObject body) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(body.encode()))
                .build();
        assertThat(HTTP.send(request, BodyHandlers.ofString()).statusCode()).isEqualTo(200);
    }

    static void awaitStatus(int port, String what, Predicate<JsonObject> condition) {
        Await.until(what, () -> condition.test(status(port)));
    }

    /** Types one line on its standard input. */
    void type(String line) throws IOException {
        process.outputWriter().append(line).append('\n').flush();
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    int exit() throws InterruptedException {
        return process.waitFor();
    }

    String out() throws IOException {
        return Files.readString(out);
    }

    String err() throws IOException {
        return Files.readString(err);
    }

    void signal(String name) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .waitFor();
    }

    /** As a power cut does. */
    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        System.err.print(err());
    }
}
