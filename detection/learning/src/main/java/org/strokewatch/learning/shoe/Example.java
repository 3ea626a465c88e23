package org.strokewatch.learning.shoe;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A labelled epoch.
 *
 * @param wearer the folder that its file lies in
 * @param activity its place among the classes
 */
record Example(String wearer, int activity, double[] vector) {
    /** The examples of each activity that occurs, in their order, as lists that may be changed. */
    static List<List<Example>> byActivity(List<Example> examples) {
        return List.copyOf(examples.stream()
                .collect(Collectors.groupingBy(Example::activity, TreeMap::new, Collectors.toList()))
                .values());
    }

    static List<List<Example>> byWearer(List<Example> examples) {
        return List.copyOf(examples.stream()
                .collect(Collectors.groupingBy(Example::wearer, TreeMap::new, Collectors.toList()))
                .values());
    }

    static List<Example> shuffled(List<Example> examples, Random random) {
        List<Example> shuffled = new ArrayList<>(examples);
        Collections.shuffle(shuffled, random);
        return shuffled;
    }
}
