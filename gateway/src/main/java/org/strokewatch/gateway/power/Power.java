package org.strokewatch.gateway.power;

import java.util.Optional;

/**
 * What is wrong with the gateway's power, each trouble with its detail.
 *
 * @param unknown why the supply cannot be read; the others then keep to what it last said
 * @param flat whether the gateway may go dark at any moment
 */
public record Power(Optional<String> mainsLost, Optional<String> low, Optional<String> unknown, boolean flat) {
    public static final Power GOOD = new Power(Optional.empty(), Optional.empty(), Optional.empty(), false);

    /** The troubles of both. */
    Power and(Power other) {
        return new Power(
                mainsLost.or(other::mainsLost), low.or(other::low), unknown.or(other::unknown), flat || other.flat);
    }
}
