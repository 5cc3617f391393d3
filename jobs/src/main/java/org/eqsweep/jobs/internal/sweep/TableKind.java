package org.eqsweep.jobs.internal.sweep;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.eqsweep.api.Type;
import org.eqsweep.internal.catalog.Catalog;
import org.eqsweep.internal.code.CodeType;
import org.eqsweep.internal.text.Names;

/** The types that one kind of table can name, and the keys that each takes there. */
public record TableKind(String kind, Supplier<List<? extends Type>> types, Function<Type, List<Key<?>>> ownKeys) {
    static TableKind of(Catalog<?> catalog) {
        return new TableKind(catalog.kind(), catalog::all, Type::keys);
    }

    public Optional<Type> find(String name) {
        List<? extends Type> all = types.get();
        return Names.match(name, names()).map(found -> all.get(names().indexOf(found)));
    }

    public List<String> names() {
        return types.get().stream().map(Type::name).toList();
    }

    /** The label, which a code does not take, and then the type's own keys. */
    public List<Key<?>> keys(Type type) {
        return Stream.concat(
                        type instanceof CodeType ? Stream.empty() : Stream.of(SweepKeys.LABEL),
                        ownKeys.apply(type).stream())
                .toList();
    }
}
