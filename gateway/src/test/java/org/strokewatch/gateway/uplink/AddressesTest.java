package org.strokewatch.gateway.uplink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.strokewatch.gateway.store.Events.event;

import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.gateway.config.BrokerSettings;
import org.strokewatch.messages.Event;
import org.strokewatch.testbed.Authority;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.DeadAddress;

class AddressesTest extends UplinkRig {
    private static final Event ALARM = event("stroke", 2, "alarm");

    @ParameterizedTest
    @EnumSource
    @SuppressWarnings("try")
    void theAlarmAndTheDoctorGetPastADeadFirstAddress(DeadAddress.Way way) throws IOException {
        broker.start();
        try (DeadAddress dead = new DeadAddress(way, broker.port())) {
            String url = "mqtt://two.test:" + broker.port();
            start(url, EAGER);
            assertDelivers();
            assertThat(BrokerProbe.problem(BrokerSettings.anonymous(URI.create(url))))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"home_broker", "five.test"})
    void anyNameIsReachedInTheClear(String host) {
        start("mqtt://" + host + ":" + broker.start().port(), EAGER);
        assertDelivers();
    }

    @ParameterizedTest
    @ValueSource(strings = {"home_broker", "two.test"})
    void anyNameIsReachedOverTls(String host) throws IOException {
        startTls(host, host);
        assertDelivers();
    }

    @ParameterizedTest
    @CsvSource({"two.test, 127.0.0.1", "home_broker, 127.0.0.1", "home_broker, other_broker"})
    void theCertificateMustHaveTheNameAndNotJustTheAddress(String host, String certified) throws IOException {
        startTls(host, certified);
        assertThat(firstCause()).contains("is not trusted");
        assertThat(connections).hasValue(0);
    }

    @Test
    void aTlsPortSpokenToInTheClearIsNamed() throws IOException {
        broker.withTls(new Authority(folder.resolve("authority")).issue("127.0.0.1"))
                .start();
        start("mqtt://127.0.0.1:" + broker.port(), EAGER);
        assertThat(firstCause()).endsWith("write mqtts://");
    }

    @Test
    void aPlainPortSpokenToWithTlsIsNamed() {
        start("mqtts://127.0.0.1:" + broker.start().port(), EAGER);
        assertThat(firstCause()).endsWith("write mqtt://");
    }

    private void startTls(String host, String certified) throws IOException {
        Authority authority = new Authority(folder.resolve("authority"));
        broker.withTls(authority.issue(certified)).start();
        start(
                new BrokerSettings(
                        BrokerSettings.parseUrl("mqtts://" + host + ":" + broker.port()),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.of(authority.certificate()),
                        Optional.empty(),
                        Optional.empty()),
                EAGER);
    }

    private void assertDelivers() {
        add(ALARM);
        Await.until("it is delivered, or fails", () -> !delivered.isEmpty() || !causes.isEmpty());
        assertThat(causes).isEmpty();
        assertThat(delivered).containsExactly(ALARM);
    }
}
