package org.eqsweep.internal.equalizer.transversal;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;
import org.eqsweep.internal.equalizer.LaneEqualizer;
import org.eqsweep.internal.lanes.LaneMath;

/** Declares one structure with one trainer. */
abstract class TransversalType implements LaneEqualizer.Type {
    private final Structure structure;
    private final Trainer trainer;

    TransversalType(Structure structure, Trainer trainer) {
        this.structure = structure;
        this.trainer = trainer;
    }

    @Override
    public String name() {
        return structure.prefix + "-" + trainer.name();
    }

    @Override
    public String summary() {
        return structure.description + ", adapted by " + trainer.description();
    }

    @Override
    public String trainer() {
        return trainer.name();
    }

    @Override
    public List<Key<?>> keys() {
        return Stream.concat(structure.keys().stream(), trainer.keys().stream()).toList();
    }

    @Override
    public Set<Trait> traits() {
        return trainer.isBlind() ? Set.of(Trait.FRACTIONALLY_SPACED, Trait.BLIND) : Set.of(Trait.FRACTIONALLY_SPACED);
    }

    @Override
    public void check(Settings settings, Link link) {
        EqualizerKeys.checkDelay(settings, link);
        trainer.check(Structure.shape(settings, link), link);
    }

    @Override
    public double nanosPerSymbol(Settings settings, Link link, boolean adapting) {
        Shape shape = Structure.shape(settings, link);
        double filtering = link.samplesPerSymbol() * (15 + (shape.complex() ? 1.5 : 0.8) * shape.weights());
        return filtering + (adapting ? trainer.nanosPerUpdate(shape) : 0);
    }

    @Override
    public LaneEqualizer createLanes(Settings settings, Link link, LaneMath lanes) {
        Shape shape = Structure.shape(settings, link);
        return trainer.create(new TransversalFilter(shape, lanes), shape, settings, link);
    }
}
