package org.strokewatch.cli;

import io.vertx.core.json.JsonObject;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;

/** A command that has run inside the test's process. {@link Program} runs one in a process of its own. */
record Invocation(int status, String out, String err) {
    static Invocation run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Invocation(status, out.toString(), err.toString());
    }

    /** The output of {@code --json}. */
    List<JsonObject> objects() {
        return out.lines().map(JsonObject::new).toList();
    }
}
