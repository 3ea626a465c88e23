package org.strokewatch.gateway.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.strokewatch.gateway.config.Settings.Language;
import org.strokewatch.messages.Labels;
import org.strokewatch.safety.fault.Cause;
import org.strokewatch.safety.incident.Incident.CheckResult;
import org.strokewatch.safety.incident.Incident.Kind;
import org.strokewatch.testbed.Project;

class MessagesTest {
    private static final Path PAGE = Project.root().resolve("gateway/src/main/resources/org/strokewatch/gateway/page");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");
    private static final Pattern USE = Pattern.compile("(?:\\bt\\(|data-text=)\"([^\"]+)\"");

    private static List<Path> files(String pattern) throws IOException {
        try (Stream<Path> all = Files.walk(PAGE)) {
            return all.filter(file -> file.getFileName().toString().matches(pattern))
                    .toList();
        }
    }

    private static Set<String> find(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(match -> match.group(1)).collect(Collectors.toSet());
    }

    /** Each message's placeholders, by its key. */
    private static Map<String, Set<String>> read(Path file) throws IOException {
        Map<String, Set<String>> messages = new HashMap<>();
        new JsonObject(Files.readString(file))
                .forEach(entry -> messages.put(entry.getKey(), find(PLACEHOLDER, (String) entry.getValue())));
        return messages;
    }

    @Test
    void everyLanguageHasTheSameKeysAndPlaceholders() throws IOException {
        assertThat(files("en\\.json")).isNotEmpty();
        for (Path english : files("en\\.json")) {
            for (Language language : Language.values()) {
                Path other = english.resolveSibling(Labels.of(language) + ".json");
                assertThat(read(other)).as("%s", other).containsExactlyInAnyOrderEntriesOf(read(english));
            }
        }
    }

    @Test
    void everyKeyThatAScreenNamesExists() throws IOException {
        for (Path file : files(".*\\.(js|html)")) {
            Map<String, Set<String>> known = read(PAGE.resolve("en.json"));
            known.putAll(read(file.resolveSibling("en.json")));
            assertThat(find(USE, Files.readString(file))).as("%s", file).isSubsetOf(known.keySet());
        }
    }

    @Test
    void everyFaultKindAndCheckResultHasItsWords() throws IOException {
        Map<String, Set<String>> known = read(PAGE.resolve("en.json"));
        for (Cause cause : Cause.values()) {
            assertThat(known).containsKeys("fault." + Labels.of(cause), "fault." + Labels.of(cause) + ".mend");
            assertThat(read(PAGE.resolve("history/en.json"))).containsKey("history.fault." + Labels.of(cause));
        }
        for (Kind kind : Kind.values()) {
            String label = Labels.of(kind);
            assertThat(known).containsKeys("kind." + label, "finding." + label, "advice." + label);
        }
        for (CheckResult result : CheckResult.values()) {
            assertThat(known).containsKey("check." + Labels.of(result));
        }
    }
}
