package io.shelfwire.cli.remote;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that calls the platform, and so has the flags that say which and as whom. */
@Command(
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        modelTransformer = Targeted.WithFlags.class)
public abstract class Targeted implements Callable<Integer> {

    @Spec
    private @Nullable CommandSpec command;

    public static final class WithFlags implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return command.mixins().containsKey("target") ? command : command.addMixin("target", Target.flags());
        }
    }

    protected final Target target() {
        return new Target(requireNonNull(command));
    }

    final Target targetOfNewProfile() {
        return new Target(requireNonNull(command), true);
    }
}
