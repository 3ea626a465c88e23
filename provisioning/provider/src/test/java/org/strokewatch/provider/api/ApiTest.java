package org.strokewatch.provider.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.strokewatch.provider.ProviderSettings;
import org.strokewatch.provider.accounts.Role;

@Timeout(120)
class ApiTest {
    @TempDir
    Path folder;

    private Office office;
    private Client admin;

    ProviderSettings settings() throws Exception {
        return ProviderSettings.local(folder);
    }

    @BeforeEach
    void start() throws Exception {
        office = new Office(settings());
        office.home("elm", "3 Elm Road");
        admin = office.program("tests", Role.ADMIN);
    }

    @AfterEach
    void stop() {
        office.close();
    }

    private static JsonObject nextWith(Iterator<JsonObject> events, String list) {
        return Stream.generate(events::next)
                .filter(event -> !event.getJsonArray(list).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    @Test
    void streamGivesWhatIsOpenAndThenOnlyWhatChanges() {
        String earlier = office.alarm("elm", "fall", JsonObject.of());
        try (Stream<JsonObject> stream = admin.live()) {
            Iterator<JsonObject> events = stream.iterator();
            JsonObject first = events.next();
            assertThat(first.getBoolean("reset")).isTrue();
            assertThat(first.getJsonArray("changed").getJsonObject(0).getString("id"))
                    .isEqualTo(earlier);
            String later = office.alarm("elm", "sos", JsonObject.of());
            JsonArray changed = nextWith(events, "changed").getJsonArray("changed");
            assertThat(changed).hasSize(1);
            assertThat(changed.getJsonObject(0).getMap())
                    .containsEntry("id", later)
                    .containsEntry("needs_attention", true);
            admin.post("incidents/" + earlier + "/close", "note", "Rang them.").ok();
            assertThat(nextWith(events, "gone").getJsonArray("gone")).containsExactly(earlier);
        }
    }

    @Test
    void fleetIsPagedWorstFirstAndSearched() {
        office.crowd(120);
        office.alarm("h77", "fall", JsonObject.of());
        office.alarm("h5", "test", JsonObject.of());
        office.status("h99", Office.watching().put("state", "fault").put("stroke_watch", false));
        office.status("h12", Office.watching().put("state", "fault"));
        List<String> all = new ArrayList<>();
        for (String page = "homes"; page != null; page = admin.get(page).ok().getString("next")) {
            all.addAll(admin.get(page).each("id"));
        }
        assertThat(all).hasSize(121).doesNotHaveDuplicates().startsWith("h77", "h99", "h12", "elm", "h0");
        assertThat(admin.get("homes?search=ELM+r").each("id")).containsExactly("elm");
        assertThat(admin.get("homes?search=%25").each("id")).isEmpty();
        assertThat(admin.get("homes?condition=fault").each("id")).containsExactly("h12");
        assertThat(admin.get("homes").ok().getJsonObject("counts").getInteger("watching"))
                .isEqualTo(117);
    }

    @Test
    void badRequestsAreRefusedWithTheirCause() {
        assertThat(List.of(
                        "homes?limit=0",
                        "homes?offset=-1",
                        "homes?condition=x",
                        "audit?before=x",
                        "incidents?limit=501"))
                .allMatch(path -> admin.get(path).status() == 400);
        assertThat(List.of("homes/none", "homes/none/contacts", "incidents/none", "incidents/none/fhir"))
                .allMatch(path -> admin.get(path).status() == 404);
        Client.Answer wrong = admin.post("homes/elm/configuration", "values", JsonObject.of("wearer.language", "xx"));
        assertThat(wrong.status()).isEqualTo(400);
        assertThat(wrong.response().body()).contains("wearer.language", "en or es");
        assertThat(admin.post("homes/elm/contacts", "items", "none").status()).isEqualTo(400);
    }

    @Test
    void everyDeedIsInTheAuditLogUnderItsDoer() {
        office.account("night", Role.ADMIN);
        Client night = office.stranger().signIn("night", Office.PASSWORD);
        String incident = "incidents/" + office.alarm("elm", "fall", JsonObject.of());
        assertThat(night.post("invitations", "name", "elm").status())
                .as("a namesake")
                .isEqualTo(400);
        night.post("homes/elm/invitation").ok();
        night.post("homes/elm/configuration", "values", JsonObject.of("wearer.language", "es"))
                .ok();
        night.post("homes/elm/contacts", "items", JsonArray.of()).ok();
        night.post("homes/elm/diagnostics").ok();
        night.post("homes/elm/name", "name", "5 Elm Road").ok();
        night.post(incident + "/acknowledge").ok();
        night.get(incident + "/fhir").ok();
        night.post(incident + "/close").ok();
        night.post("homes/elm/revoke").ok();
        Client.Answer page = admin.get("audit?home=elm&limit=9");
        assertThat(page.each("who")).hasSize(9).containsOnly("night");
        assertThat(admin.get(page.ok().getString("next")).each("what")).containsExactly("home.create");
    }

    @Test
    void metricsCountAlarmsAndNameNoHome() {
        office.alarm("elm", "fall", JsonObject.of());
        String text = admin.get("/metrics").response().body();
        assertThat(text.lines())
                .contains("strokewatch_alarms_waiting 1", "strokewatch_homes{condition=\"alarm\"} 1")
                .allMatch(line -> line.matches("# (HELP|TYPE) \\w+ .+|\\w+(\\{condition=\"\\w+\"})? \\d+"));
        assertThat(text).doesNotContainIgnoringCase("elm");
    }

    @Test
    void healthNeedsNoTokenAndFailsWithoutTheBroker() {
        assertThat(office.stranger().get("/health").ok().getBoolean("healthy")).isTrue();
        office.stopBroker();
        assertThat(office.stranger().get("/health").status()).isEqualTo(503);
    }
}
