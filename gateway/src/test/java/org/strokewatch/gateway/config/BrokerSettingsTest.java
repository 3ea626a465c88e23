package org.strokewatch.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrokerSettingsTest {
    private static final URI PLAIN = URI.create("mqtt://broker.example");
    private static final URI SECURE = URI.create("mqtts://broker.example");
    private static final Optional<String> NO_TEXT = Optional.empty();
    private static final Optional<Path> NO_FILE = Optional.empty();
    private static final Optional<Path> FILE = Optional.of(Path.of("some.pem"));

    @ParameterizedTest
    @CsvSource({
        "mqtt://broker.example, broker.example:1883, false",
        "tcp://127.0.0.1:7/, 127.0.0.1:7, false",
        "MQTTS://broker.example, broker.example:8883, true",
        "mqtt://home_broker:7, home_broker:7, false",
        "ssl://[::1]:9, [::1]:9, true"
    })
    void theSchemeGivesTlsAndTheDefaultPort(String url, String address, boolean tls) {
        BrokerSettings settings = BrokerSettings.anonymous(BrokerSettings.parseUrl(url));

        assertThat(settings.address()).isEqualTo(address);
        assertThat(settings.usesTls()).isEqualTo(tls);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "broker.example:1883",
                "http://broker.example",
                "mqtt://",
                "mqtt:broker",
                "mqtt://a:0",
                "mqtt://a:65536",
                "mqtt://a/topic",
                "mqtt://me:secret@a",
                "mqtt://me:secret @a"
            })
    void aWrongUrlIsRefusedWithWhatIsAllowed(String url) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> BrokerSettings.parseUrl(url))
                .withMessageContaining("mqtts://HOST[:PORT]")
                .withMessageNotContaining("secret")
                .withNoCause();
    }

    @ParameterizedTest
    @CsvSource({
        "a:1883, does not begin with a scheme",
        "http://a, its scheme",
        "mqtt://, no host",
        "mqtt://a_b:0, its port",
        "mqtt://me:secret, its port",
        "mqtt://::1, [brackets]",
        "mqtt://[::g], IPv6 address is malformed",
        "mqtt://a..b, its host",
        "mqtt://a_b/secret, a path",
        "mqtt://a?secret, a ?",
        "mqtt://me:secret@a_b, a user or a password",
        "mqtt://me:secret^@a, character",
        "mqtt://me:secret @a, a space"
    })
    void theConfigurationSaysWhichPartOfAUrlIsWrong(String url, String part) {
        assertThatThrownBy(() -> Config.defaults().with(Map.of("broker.url", url), key -> "here"))
                .hasMessageContaining(part)
                .hasMessageNotContaining("secret");
    }

    @Test
    void settingsThatWouldBeIgnoredAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new BrokerSettings(PLAIN, NO_TEXT, NO_TEXT, FILE, NO_FILE, NO_FILE))
                .withMessageContaining("TLS");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new BrokerSettings(SECURE, NO_TEXT, NO_TEXT, NO_FILE, FILE, NO_FILE))
                .withMessageContaining("together");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new BrokerSettings(SECURE, NO_TEXT, Optional.of("x"), NO_FILE, NO_FILE, NO_FILE))
                .withMessageContaining("username");
    }

    @Test
    void thePasswordIsNeverPrinted() {
        assertThat(new BrokerSettings(SECURE, Optional.of("home"), Optional.of("secret"), FILE, NO_FILE, NO_FILE))
                .hasToString("mqtts://broker.example as home");
    }
}
