package org.strokewatch.gateway.page;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.gateway.uplink.Publisher;
import org.strokewatch.messages.Command;
import org.strokewatch.messages.Event;
import org.strokewatch.messages.Receipt;
import org.strokewatch.messages.Topics;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Browser;
import org.strokewatch.testbed.Mosquitto;
import org.strokewatch.testbed.Subscriber;

class ProviderOnScreenTest {
    private static final Topics TOPICS = new Topics("home");

    private static void send(Mosquitto broker, String leaf, JsonObject message) throws MqttException {
        Publisher.publish(broker.url(), TOPICS.topic(leaf), message.toBuffer().getBytes(), false);
    }

    @Test
    @Tag("long")
    void brokerWithoutAProviderIsAFaultUntilTheProviderAnswers(@TempDir Path folder) throws IOException, MqttException {
        try (Mosquitto broker = new Mosquitto(folder.resolve("broker")).start();
                Subscriber hellos = new Subscriber(broker.url(), TOPICS.topic(Topics.REPORTS));
                Home home = new Home(
                        folder.resolve("data"),
                        Map.of("gateway.id", "home", "broker.url", broker.url(), "broker.receipts", true))) {
            home.awaitStatus("the fault", status -> status.encode().contains("but the provider does not"));
            assertThat(home.status().encode()).contains("provider_unreachable");

            List<String> heard = hellos.payloads();
            String id = new JsonObject(heard.get(heard.size() - 1)).getString("id");
            send(broker, Topics.RECEIPTS, new Receipt(List.of(id)).toJson());
            home.awaitStatus("the link", status -> status.getString("provider").equals("connected"));
            home.awaitStatus("the fault ends", status -> !status.encode().contains("provider_unreachable"));
        }
    }

    @Test
    void alarmIsShownAsWaitingThenReceivedThenSeenAndSoundsThroughout(@TempDir Path folder)
            throws IOException, MqttException {
        try (Mosquitto broker = new Mosquitto(folder.resolve("broker")).start();
                Subscriber heard = new Subscriber(broker.url(), TOPICS.events());
                Home home = new Home(
                        folder.resolve("data"),
                        Map.of("gateway.id", "home", "broker.url", broker.url(), "broker.receipts", true));
                Browser browser = new Browser()) {
            home.sos();
            Event alarm = home.lastEvent();
            Await.until("the broker has it", () -> heard.payloads().toString().contains(alarm.id()));
            browser.size(Browser.Size.PHONE);
            browser.open(home.url("/"));
            browser.awaitText("#provider", "NOT received");
            assertThat(home.status().getString("provider")).isEqualTo("unreachable");

            send(broker, Topics.RECEIPTS, new Receipt(List.of(alarm.id())).toJson());
            browser.awaitText("#provider", "has reached");

            send(broker, Topics.COMMANDS, new Command.Acknowledged(alarm.incident()).toJson());
            browser.awaitText("#provider", "has seen the alarm");
            browser.open(home.url("/?lang=es"));
            browser.awaitText("#provider", "ha visto la alarma");
            browser.screenshot("provider-acknowledged-es");
            assertThat(home.status().getBoolean("buzzer")).isTrue();
            assertThat(home.lastEvent()).isEqualTo(alarm);
        }
    }

    @Test
    void alarmThatAPlainBrokersRulesDropIsNotSaidToHaveReachedAnyoneAndGoesToTheNextBroker(@TempDir Path folder)
            throws IOException, MqttException {
        Path rules = Files.writeString(folder.resolve("acl"), "topic readwrite " + TOPICS.status() + "\n");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        try (Mosquitto broker = new Mosquitto(folder.resolve("broker"))
                        .with("acl_file " + rules)
                        .start();
                Mosquitto next = new Mosquitto(folder.resolve("next")).start();
                Subscriber statuses = new Subscriber(broker.url(), TOPICS.status());
                Subscriber heard = new Subscriber(next.url(), TOPICS.events());
                Home home = new Home(folder.resolve("data"), Map.of("gateway.id", "home", "broker.url", broker.url()));
                Browser browser = new Browser()) {
            home.sos();
            browser.size(Browser.Size.PHONE);
            browser.open(home.url("/"));
            browser.awaitText("#provider", "NOT known");
            browser.screenshot("provider-plain-broker");
            Await.until(
                    "the status says so too",
                    () -> statuses.payloads().toString().contains("\"sent\":true,\"received\":false"));

            home.change(Map.of("broker.url", next.url()));
            Await.until(
                    "the next broker has it",
                    () -> heard.payloads().toString().contains(home.lastEvent().id()));
        }
    }
}
