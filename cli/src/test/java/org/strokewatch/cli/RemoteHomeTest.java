package org.strokewatch.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import io.vertx.core.net.NetClient;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.gateway.Gateway;
import org.strokewatch.gateway.bracelet.virtual.SimulatedBracelets;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.gateway.disk.DataFolder;
import org.strokewatch.gateway.enrolment.Enrolment;
import org.strokewatch.gateway.enrolment.Invitation;
import org.strokewatch.gateway.enrolment.NotNowException;
import org.strokewatch.gateway.status.StatusJson;
import org.strokewatch.gateway.surroundings.Surroundings;
import org.strokewatch.messages.EnrolmentCode;
import org.strokewatch.provider.Provider;
import org.strokewatch.provider.ProviderSettings;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.testbed.Await;
import org.strokewatch.testbed.Ports;

/** A whole provider and a whole enrolled gateway, over TLS, with a simulated wearer. */
class RemoteHomeTest {
    @TempDir
    Path folder;

    private final Vertx vertx = Vertx.vertx();
    private final Context loop = vertx.getOrCreateContext();
    private Provider provider;
    private DataFolder data;
    private Configuration configuration;
    private Gateway gateway;
    private String home;

    @BeforeEach
    void enrol() throws IOException, NotNowException {
        provider = Provider.start(vertx, ProviderSettings.local(folder.resolve("provider")))
                .await();
        String code = provider.invites().create("Ana", "admin").await().code();
        data = DataFolder.claim(folder.resolve("home"));
        configuration = Configuration.recover(Optional.empty(), data.path(), Map.of());
        configuration.change(Map.of("page.port", 0), "the test");
        Invitation invitation =
                new Invitation(provider.url(), EnrolmentCode.parse(code).orElseThrow());
        home = Enrolment.enrol(invitation, data.path(), configuration).id();
    }

    @AfterEach
    void stop() {
        onLoop(gateway::stop);
        provider.stop().await();
        vertx.close().await();
        data.close();
    }

    private void startGateway() {
        onLoop(() -> {
            Surroundings time = new Surroundings.Virtual(new SimulatedBracelets(Scenario.QUIET_NIGHT, 1), 10);
            gateway = new Gateway(loop, configuration, data, time, event -> {});
            return gateway.start();
        });
        Await.until("all is well", () -> status().getBoolean("stroke_watch") && connected());
    }

    private <T> T onLoop(Supplier<Future<T>> work) {
        Promise<T> done = Promise.promise();
        loop.runOnContext(
                v -> Future.succeededFuture().compose(begun -> work.get()).onComplete(done));
        return done.future().await();
    }

    private JsonObject status() {
        return onLoop(() -> Future.succeededFuture(StatusJson.of(gateway.status())));
    }

    private boolean connected() {
        return status().getString("provider").equals("connected");
    }

    private void set(String key, String value) {
        provider.remote()
                .configurations()
                .set(home, JsonObject.of(key, value), "admin")
                .await();
    }

    private static JsonObject settled(Supplier<Future<List<JsonObject>>> history) {
        Await.until(
                "the home reports",
                () -> !history.get().await().get(0).getString("state").equals("waiting"));
        return history.get().await().get(0);
    }

    private JsonObject change() {
        return settled(() -> provider.remote().configurations().history(home));
    }

    private JsonObject request() {
        return settled(() -> provider.remote().commands().history(home));
    }

    /** A second way to the provider's broker. */
    private String relay() {
        NetClient client = vertx.createNetClient();
        URI broker = URI.create(provider.brokerUrl());
        int port = vertx.createNetServer()
                .connectHandler(near -> {
                    near.pause();
                    client.connect(broker.getPort(), "127.0.0.1").onSuccess(far -> {
                        near.pipeTo(far);
                        far.pipeTo(near);
                    });
                })
                .listen(0, "127.0.0.1")
                .await()
                .actualPort();
        return "mqtts://" + broker.getHost() + ":" + port;
    }

    @Test
    void homeThatWasOfflineIsConfiguredMovedTestedAndQuestioned() {
        set("wearer.language", "es");
        set("detection.sensitivity", "high");
        startGateway();
        assertThat(change().getString("state")).isEqualTo("applied");
        assertThat(status().getString("language")).isEqualTo("es");

        String relay = relay();
        set("broker.url", relay);
        assertThat(change().getString("state")).isEqualTo("applied");

        provider.remote().commands().selfTest(home, false, "operator").await();
        assertThat(request().getString("state")).as(request().encode()).isEqualTo("done");
        assertThat(provider.incidents().open(10).await()).isEmpty();

        provider.remote().commands().diagnostics(home, "operator").await();
        assertThat(request().getJsonObject("result").getJsonObject("settings").getMap())
                .containsEntry("broker.url", relay)
                .containsEntry("detection.sensitivity", "high");
    }

    @Test
    @Tag("long")
    void brokerThatNeverAnswersIsRolledBackWhileTheWatchGoesOn() {
        startGateway();
        set("broker.url", "mqtts://127.0.0.1:" + Ports.free());
        Await.until("the link is cut", () -> !connected());
        assertThat(status().getBoolean("stroke_watch")).isTrue();

        assertThat(change().getString("state")).isEqualTo("rolled_back");
        assertThat(change().getString("reason")).contains("within 30 s", "cannot connect");
        assertThat(configuration.current().get(Settings.BROKER_URL)).hasToString(provider.brokerUrl());
    }
}
