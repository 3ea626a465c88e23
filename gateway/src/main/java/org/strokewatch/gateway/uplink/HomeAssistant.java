package org.strokewatch.gateway.uplink;

import io.vertx.core.json.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.strokewatch.messages.Topics;

/** The retained messages by which Home Assistant discovers a gateway. Every entity reads the ordinary status. */
public final class HomeAssistant {
    /** Three heartbeats: a gateway that hangs without closing its socket must not go on looking well. */
    private static final int EXPIRE_AFTER_S = 90;

    /** @param value a Jinja expression on the status, which is {@code s} */
    private record Entity(String component, String key, String name, String deviceClass, String value) {}

    private static final List<Entity> ENTITIES = List.of(
            new Entity("sensor", "state", "State", "", "s.state"),
            flag("alarm", "Alarm", "safety", "s.state == 'alarm' and not s.get('test')"),
            flag("fault", "Fault", "problem", "s.faults | length > 0"),
            flag("stroke_watch", "Stroke watch", "running", "s.stroke_watch"),
            new Entity("sensor", "left_battery", "Left bracelet", "battery", "s.wrists.left.battery_percent"),
            new Entity("sensor", "right_battery", "Right bracelet", "battery", "s.wrists.right.battery_percent"));

    private HomeAssistant() {}

    /** By topic. */
    public static Map<String, JsonObject> discovery(Topics topics, String prefix) {
        String device = "strokewatch_" + topics.gateway();
        Map<String, JsonObject> messages = new LinkedHashMap<>();
        for (Entity entity : ENTITIES) {
            String id = device + "_" + entity.key();
            // The last will has a state and nothing else.
            String template = "{% set s = value_json %}{{ none if s.state == 'offline' else " + entity.value() + " }}";
            JsonObject config = new JsonObject()
                    .put("name", entity.name())
                    .put("unique_id", id)
                    .put("state_topic", topics.status())
                    .put("value_template", template)
                    .put("availability_topic", topics.status())
                    .put("availability_template", "{{ 'offline' if value_json.state == 'offline' else 'online' }}")
                    .put("expire_after", EXPIRE_AFTER_S)
                    .put(
                            "device",
                            new JsonObject().put("identifiers", List.of(device)).put("name", "Strokewatch"));
            if (!entity.deviceClass().isEmpty()) {
                config.put("device_class", entity.deviceClass());
            }
            if (entity.deviceClass().equals("battery")) {
                config.put("unit_of_measurement", "%");
            }
            messages.put(prefix + "/" + entity.component() + "/" + id + "/config", config);
        }
        return messages;
    }

    private static Entity flag(String key, String name, String deviceClass, String condition) {
        return new Entity("binary_sensor", key, name, deviceClass, "('ON' if " + condition + " else 'OFF')");
    }
}
