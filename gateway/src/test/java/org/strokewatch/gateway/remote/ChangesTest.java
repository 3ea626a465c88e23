package org.strokewatch.gateway.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.Configuration;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.gateway.config.Settings.Language;
import org.strokewatch.messages.Change;
import org.strokewatch.messages.Outcome;
import org.strokewatch.messages.Outcome.State;
import org.strokewatch.messages.RemoteKeys;
import org.strokewatch.messages.Topics;
import org.strokewatch.testbed.Await;

class ChangesTest extends Bedside {
    private static final String NEW_BROKER = "mqtts://new.example.org";
    private static final Change SPANISH = change(2, "wearer.language", "es");
    private static final Change MOVE = new Change(
            "move",
            1,
            JsonObject.of("broker.url", NEW_BROKER, "wearer.name", "Ana")
                    .put("broker.username", "home")
                    .put("broker.password", "hunter2"));

    private static Change change(int version, String key, Object value) {
        return new Change("c" + version + key, version, JsonObject.of(key, value));
    }

    private void offer(Change... changes) {
        arrive(Topics.CONFIG, Change.message(List.of(changes)));
        pass(0);
    }

    /** As the provider hears it. A new connection brings a hello without any time passing. */
    private Outcome outcome(Change change) {
        Await.until("the outcome of " + change, () -> {
            pass(0);
            loop.run(() -> remote.connected(link));
            return reported(change).isPresent();
        });
        return reported(change).orElseThrow();
    }

    private Optional<Outcome> reported(Change change) {
        return lastHello().outcomes().stream()
                .filter(outcome -> outcome.id().equals(change.id()))
                .findAny();
    }

    private void awaitTrial() {
        Await.until("the trial", () -> loop.get(() -> link.url().toString().equals(NEW_BROKER)));
    }

    private Config stored() {
        return Configuration.read(Optional.empty(), folder).current();
    }

    private void assertStillOnTheOldBroker() {
        assertThat(link.url()).hasToString(BROKER);
        assertThat(stored().broker()).contains(link);
        assertThat(stored().get(Settings.WEARER_NAME)).isEmpty();
    }

    @Test
    void everyKeyThatAProviderMayChangeIsASetting() {
        assertThat(RemoteKeys.all())
                .allSatisfy(key -> assertThatThrownBy(() -> Config.defaults().with(Map.of(key, 0.5), place -> "here"))
                        .hasMessageContaining(key + " must be"));
    }

    @Test
    void versionsThatWaitedAreAppliedInOrderAndAWrongOneSpoilsNoOther() {
        Change wrong = change(3, "wearer.night_starts", "25:00");
        Change last = change(4, "wearer.name", "Begoña");
        offer(last, wrong, SPANISH, change(1, "wearer.name", "Ana"));

        assertThat(outcome(last).state()).isEqualTo(State.APPLIED);
        assertThat(outcome(wrong).reason()).contains("wearer.night_starts must be");
        assertThat(stored().get(Settings.WEARER_NAME)).isEqualTo("Begoña");
        assertThat(stored().get(Settings.LANGUAGE)).isEqualTo(Language.ES);
    }

    @Test
    void laterVersionLeavesABraceletThatWasPairedAtHomeSince() throws IOException {
        Change bracelet = change(1, "bracelets.left", "AA:AA:AA:AA:AA:01");
        offer(bracelet);
        outcome(bracelet);
        Configuration.read(Optional.empty(), folder).change(Map.of("bracelets.left", "BB:BB:BB:BB:BB:02"), "pair");

        offer(bracelet, SPANISH);

        assertThat(outcome(SPANISH).state()).isEqualTo(State.APPLIED);
        assertThat(stored().find(Settings.LEFT_BRACELET)).contains("BB:BB:BB:BB:BB:02");
    }

    @ParameterizedTest
    @CsvSource({
        "broker.ca_file,/etc/passwd,cannot be changed remotely",
        "gateway.id,other,cannot be changed remotely",
        "page.address,0.0.0.0,cannot be changed remotely",
        "broker.receipts,false,cannot be changed remotely",
        "broker.url,mqtt://new.example.org,must keep to TLS",
        "broker.url,mqtts://home:hunter2@new.example.org,must be",
        "broker.password,hunter2,needs broker.username"
    })
    void refusesWithAReasonAndChangesNothing(String key, String value, String reason) {
        Config before = stored();
        Change change = change(1, key, value);
        offer(change);

        assertThat(outcome(change).state()).isEqualTo(State.REFUSED);
        assertThat(outcome(change).reason()).contains(reason).doesNotContain("hunter2");
        assertThat(stored().differs(before, "")).isFalse();
    }

    @Test
    void brokerThatTheCommandLineFixesIsRefusedRatherThanCalledApplied() {
        flags.put("broker.url", new Configuration.Flag("--broker", BROKER));
        powerOn();
        offer(MOVE);
        assertThat(outcome(MOVE).reason()).contains("--broker");
    }

    @ParameterizedTest
    @ValueSource(strings = {"intact", "", "\0\0\0\0", "{\"format\":1}", "[]"})
    void oldVersionIsRefusedAfterARestartEvenIfTheLedgerIsDamaged(String ledger) throws IOException {
        offer(SPANISH);
        outcome(SPANISH);
        if (!ledger.equals("intact")) {
            Files.writeString(folder.resolve(Changes.FILE), ledger);
        }
        powerOn();
        Change old = change(1, "wearer.language", "en");
        Change twin = change(2, "wearer.name", "Ana");
        offer(old, twin);

        assertThat(outcome(old).reason()).contains("not newer than version 2");
        assertThat(outcome(twin).state()).isEqualTo(State.REFUSED);
        assertThat(stored().get(Settings.LANGUAGE)).isEqualTo(Language.ES);
    }

    @Test
    void ledgerOfFormatOneOpensAndANewerOneIsLeftAlone() throws IOException {
        Path file = folder.resolve(Changes.FILE);
        Files.writeString(file, "{\"format\":1,\"gateway\":\"home\",\"version\":7,\"outcomes\":[]}");
        powerOn();
        assertThat(lastHello().version()).isEqualTo(7);

        Files.writeString(file, "{\"format\":2}");
        powerOn();
        offer(SPANISH);
        assertThat(outcome(SPANISH).reason()).contains("newer release");
        assertThat(file).hasContent("{\"format\":2}");
    }

    @Test
    void boxThatIsEnrolledAsAnotherHomeCountsAfresh() throws IOException {
        offer(SPANISH);
        outcome(SPANISH);
        configuration.change(Map.of("gateway.id", "other"), "enrol");
        Change first = change(1, "wearer.language", "en");
        offer(first);
        assertThat(outcome(first).state()).isEqualTo(State.APPLIED);
    }

    @Test
    void newBrokerIsKeptOnceTheProviderAnswersThroughIt() {
        offer(MOVE);
        awaitTrial();
        answerHello();

        assertThat(outcome(MOVE).state()).isEqualTo(State.APPLIED);
        assertThat(stored().broker()).contains(link);
        assertThat(link.url()).hasToString(NEW_BROKER);
        assertThat(reports.toString()).doesNotContain("hunter2");
        assertThat(folder.resolve(Changes.FILE)).content().doesNotContain("hunter2");
    }

    @Test
    void changeThatCutsTheLinkRollsBackWholeAndIsNotTriedAgain() {
        String earlierHello = lastHello().id();
        offer(MOVE);
        awaitTrial();
        arrive(Topics.RECEIPTS, JsonObject.of("ids", List.of(earlierHello)));
        loop.run(() -> remote.linkFailed("cannot find new.example.org"));
        pass(Changes.TRIAL_MS - 1);
        assertThat(link.url()).hasToString(NEW_BROKER);
        pass(1);

        assertThat(outcome(MOVE).state()).isEqualTo(State.ROLLED_BACK);
        assertThat(outcome(MOVE).reason()).contains("within 30 s", "cannot find");
        powerOn();
        offer(MOVE, SPANISH);
        assertThat(outcome(SPANISH).state()).isEqualTo(State.APPLIED);
        assertStillOnTheOldBroker();
    }

    @Test
    void powerCutInTheTrialRollsBack() {
        offer(MOVE);
        awaitTrial();
        powerOn();
        offer(MOVE);

        assertThat(outcome(MOVE).state()).isEqualTo(State.ROLLED_BACK);
        assertStillOnTheOldBroker();
    }

    @Test
    void powerCutJustAfterTheChangeWasStoredReportsItApplied() throws IOException {
        offer(MOVE);
        awaitTrial();
        configuration.change(MOVE.values().getMap(), "the test");
        powerOn();
        assertThat(outcome(MOVE).state()).isEqualTo(State.APPLIED);
    }

    @Test
    void trialWaitsForAnAlarmToBeAnsweredAndGivesWayToANewOne() {
        incident(1, "alarm");
        offer(MOVE);
        pass(Changes.TRIAL_MS);
        assertThat(lastHello().version()).isZero();

        incident(2, "acknowledged");
        pass(0);
        awaitTrial();
        incident(3, "alarm");

        assertThat(outcome(MOVE).reason()).contains("alarm began");
        assertStillOnTheOldBroker();
    }

    @Test
    void changeIsRefusedIfItsVersionCannotBeStored() throws IOException {
        Files.createDirectories(folder.resolve(Changes.FILE).resolve("in the way"));
        offer(SPANISH);
        assertThat(outcome(SPANISH).reason()).contains("cannot store");
        assertThat(stored().get(Settings.LANGUAGE)).isEqualTo(Language.EN);
    }
}
