package org.strokewatch.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.config.Configuration.Flag;

class ConfigurationTest {
    private static final String GOOD = "[gateway]\nid = \"home\"\n[page]\nport = 1\n";

    @TempDir
    Path folder;

    private Configuration start(String text) throws IOException {
        return Configuration.recover(
                Optional.of(Files.writeString(folder.resolve("home.toml"), text)), folder, Map.of());
    }

    @Test
    void changesOutrankTheFileAndFlagsOutrankBoth() throws IOException {
        start(GOOD).change(Map.of("gateway.id", "changed", "page.port", 2), "test");
        Config config = Configuration.recover(
                        Optional.of(folder.resolve("home.toml")), folder, Map.of("page.port", new Flag("--port", 3)))
                .current();
        assertThat(config.get(Settings.GATEWAY_ID)).isEqualTo("changed");
        assertThat(config.get(Settings.PAGE_PORT)).isEqualTo(3);
    }

    @Test
    void runningGatewaySeesWhatAnotherProcessChangesAndTakesBack() throws IOException {
        Configuration gateway = start(GOOD);
        Configuration tool = Configuration.read(Optional.empty(), folder);
        tool.change(Map.of("gateway.id", "changed"), "test");
        assertThat(gateway.reload().get(Settings.GATEWAY_ID)).isEqualTo("changed");
        tool.change(Collections.singletonMap("gateway.id", null), "test");
        assertThat(gateway.reload().get(Settings.GATEWAY_ID)).isEqualTo("home");
    }

    @Test
    void changeWithOneWrongValueChangesNothing() throws IOException {
        Configuration gateway = start(GOOD);
        assertThatThrownBy(() -> gateway.change(Map.of("gateway.id", "new", "page.port", -1), "the page"))
                .hasMessageStartingWith("the page: page.port must be");
        assertThat(gateway.reload().get(Settings.GATEWAY_ID)).isEqualTo("home");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\0\0\0\0", "[gateway]\nid = \"ho", "[gateway]\nidd = 1"})
    void fileThatCannotBeUsedIsLeftAloneAndTheLastGoodOneStandsIn(String text) throws IOException {
        assertThat(start(GOOD).damage()).isEmpty();
        Configuration gateway = start(text);
        assertThat(gateway.current().get(Settings.GATEWAY_ID)).isEqualTo("home");
        assertThat(gateway.damage().orElseThrow()).contains("home.toml", "last good");
        assertThat(Files.readString(folder.resolve("home.toml"))).isEqualTo(text);
    }

    @Test
    void withNoGoodFileDamageStartsAfreshButAMistakeIsRefused() throws IOException {
        assertThat(start("\0\0\0\0").damage().orElseThrow()).contains("defaults");
        assertThatThrownBy(() -> start("[gateway]\nidd = 1")).isInstanceOf(BadInputException.class);
    }

    @Test
    void damagedChangesAreKeptAndRestoredFromTheirCopy() throws IOException {
        start(GOOD).change(Map.of("gateway.id", "changed"), "test");
        Files.write(folder.resolve(Configuration.CHANGES), new byte[20]);
        Configuration gateway = start(GOOD);
        assertThat(gateway.current().get(Settings.GATEWAY_ID)).isEqualTo("changed");
        assertThat(gateway.damage()).isPresent();
        assertThat(folder.resolve(Configuration.CHANGES + ".damaged-1")).hasSize(20);
        assertThat(start(GOOD).damage()).isEmpty();
    }

    @Test
    void changesOfFormatOneOpen() throws IOException {
        Files.writeString(folder.resolve(Configuration.CHANGES), "{\"format\":1,\"values\":{\"page.port\":7}}");
        assertThat(start(GOOD).current().get(Settings.PAGE_PORT)).isEqualTo(7);
    }
}
