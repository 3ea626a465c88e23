package org.strokewatch.recordings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.strokewatch.detection.Side;

/**
 * What each column of a table holds, as its header says. Order and case do not matter, and unknown columns are ignored.
 *
 * @param names each column's name, for messages
 * @param roles each column's role, in the file's order
 */
record Columns(List<String> names, List<Role> roles) {
    private static final String EXPECTED =
            "a recording begins with the header time,x,y,z or " + "time,left_x,left_y,left_z,right_x,right_y,right_z";

    /** A column's meaning. A wrist's three axes follow each other. */
    enum Role {
        TIME,
        LEFT_X,
        LEFT_Y,
        LEFT_Z,
        RIGHT_X,
        RIGHT_Y,
        RIGHT_Z,
        ACTIVITY,
        IGNORED;

        static List<Role> axes(Side side) {
            return side == Side.LEFT ? List.of(LEFT_X, LEFT_Y, LEFT_Z) : List.of(RIGHT_X, RIGHT_Y, RIGHT_Z);
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Reads the header, and leaves the cursor on it. */
    static Columns read(Cells cells) {
        if (!cells.nextLine()) {
            throw cells.badFile("the file is empty; " + EXPECTED);
        }
        List<String> names = new ArrayList<>();
        List<Role> roles = new ArrayList<>();
        while (cells.hasCell()) {
            String name = cells.text();
            Role role = roleOf(name);
            if (role != Role.IGNORED && roles.contains(role)) {
                throw cells.badLine("the column " + Cells.quote(name) + " repeats "
                        + Cells.quote(names.get(roles.indexOf(role))) + "; remove one of them");
            }
            names.add(name);
            roles.add(role);
        }
        Columns columns = new Columns(List.copyOf(names), List.copyOf(roles));
        columns.check(cells);
        return columns;
    }

    Set<Side> wrists() {
        Set<Side> wrists = EnumSet.allOf(Side.class);
        wrists.removeIf(side -> Collections.disjoint(roles, Role.axes(side)));
        return Collections.unmodifiableSet(wrists);
    }

    private void check(Cells cells) {
        if (!roles.contains(Role.TIME)) {
            throw missing(cells, "time");
        }
        if (wrists().isEmpty()) {
            throw missing(cells, "acceleration");
        }
        for (Side side : wrists()) {
            for (Role axis : Role.axes(side)) {
                if (!roles.contains(axis)) {
                    throw missing(cells, wrists().size() == 1 ? axis.label().replace("left_", "") : axis.label());
                }
            }
        }
    }

    private RuntimeException missing(Cells cells, String column) {
        return cells.badLine("no " + column + " column in " + Cells.quote(String.join(",", names)) + "; " + EXPECTED);
    }

    private static Role roleOf(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "time" -> Role.TIME;
            case "x", "left_x" -> Role.LEFT_X;
            case "y", "left_y" -> Role.LEFT_Y;
            case "z", "left_z" -> Role.LEFT_Z;
            case "right_x" -> Role.RIGHT_X;
            case "right_y" -> Role.RIGHT_Y;
            case "right_z" -> Role.RIGHT_Z;
            case "activity" -> Role.ACTIVITY;
            default -> Role.IGNORED;
        };
    }
}
