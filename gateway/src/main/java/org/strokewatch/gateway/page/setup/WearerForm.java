package org.strokewatch.gateway.page.setup;

import io.vertx.core.json.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.strokewatch.detection.BadInputException;
import org.strokewatch.gateway.config.Config;
import org.strokewatch.gateway.config.Setting;
import org.strokewatch.gateway.config.Settings;
import org.strokewatch.messages.Labels;

/** The few keys of the configuration that the page may read and change. A field is named as its key in [wearer]. */
final class WearerForm {
    private static final String TABLE = "wearer.";
    private static final List<Setting<?>> SETTINGS = List.of(
            Settings.WEARER_NAME,
            Settings.LANGUAGE,
            Settings.EMERGENCY_NUMBER,
            Settings.NIGHT_STARTS,
            Settings.NIGHT_ENDS);

    private WearerForm() {}

    static JsonObject read(Config config) {
        JsonObject fields = new JsonObject();
        for (Setting<?> setting : SETTINGS) {
            Object value = config.get(setting);
            fields.put(
                    setting.key().substring(TABLE.length()),
                    value instanceof Enum<?> choice ? Labels.of(choice) : value.toString());
        }
        return fields;
    }

    /** The changes by dotted key. The configuration judges their values. */
    static Map<String, String> changes(Fields fields) {
        Map<String, String> changes = new HashMap<>();
        for (String name : fields.json().fieldNames()) {
            if (SETTINGS.stream().noneMatch(setting -> setting.key().equals(TABLE + name))) {
                throw new BadInputException(
                        "Only name, language, emergency_number, night_starts and night_ends can be set here.");
            }
            changes.put(TABLE + name, fields.text(name).strip());
        }
        return changes;
    }
}
