package org.strokewatch.cli.demo;

import io.vertx.core.Vertx;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Arrays;
import java.util.Optional;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.annunciator.VirtualPins;
import org.strokewatch.gateway.page.Page;
import org.strokewatch.recordings.simulation.Scenario;
import org.strokewatch.web.EventStream;
import org.strokewatch.web.Guard;

/** The demo's part of the page: the scenarios, and the virtual pins as the gateway drives them. Event loop only. */
final class DemoPanel implements Page.Section {
    /** Half of the briefest pause in a pattern. */
    private static final long LOOK_MS = 50;

    private final Vertx vertx;
    private final Director director;
    private final Story story;
    private final VirtualPins pins;

    DemoPanel(Vertx vertx, Director director, Story story, VirtualPins pins) {
        this.vertx = vertx;
        this.director = director;
        this.story = story;
        this.pins = pins;
    }

    @Override
    public Optional<String> panel() {
        return Optional.of("demo");
    }

    @Override
    public void mount(Router router) {
        router.get("/api/demo/scenarios")
                .handler(request -> request.json(
                        Arrays.stream(Scenario.values()).map(Scenario::label).toList()));
        router.get("/api/demo/live").handler(new EventStream(vertx, LOOK_MS, this::state, request -> true));
        router.post("/api/demo/play").handler(this::play);
        router.post("/api/demo/press").handler(request -> {
            pins.press();
            request.json(JsonObject.of());
        });
    }

    private JsonObject state() {
        return new JsonObject()
                .put("buzzer", pins.buzzerOn())
                .put("led", pins.ledOn())
                .put("scenario", story.scenario().label())
                .put("speed", director.speed())
                .put("busy", director.isBusy());
    }

    private void play(RoutingContext request) {
        try {
            Scenario scenario =
                    Scenario.named(String.valueOf(request.body().asJsonObject().getValue("scenario")));
            if (director.isBusy()) {
                Guard.refuse(request, 409, "End the open incident first.");
            } else {
                story.begin(scenario);
                request.json(JsonObject.of());
            }
        } catch (BadInputException e) {
            Guard.refuse(request, 400, String.valueOf(e.getMessage()));
        }
    }
}
