package org.strokewatch.cli.research;

import org.strokewatch.learning.gffsm.Search;
import picocli.CommandLine.Option;

/** How a fuzzy machine is learned. */
final class SearchOptions {
    @Option(
            names = "--search",
            paramLabel = "quick|a|g|w|w-pca",
            description = "How to learn a fuzzy machine: quickly (the default), or by a variant of the paper's full"
                    + " search. The w variants select features, which can take minutes.")
    private Search search = Search.QUICK;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same result. Default: 1.")
    private long seed = 1;

    Search search() {
        return search;
    }

    long seed() {
        return seed;
    }
}
