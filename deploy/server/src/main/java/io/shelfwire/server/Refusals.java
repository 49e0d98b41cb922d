package io.shelfwire.server;

import static java.util.Objects.requireNonNull;

import io.shelfwire.core.access.Permission;
import io.shelfwire.core.error.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Finds, during the build, the problems that a route can answer with: those of the gate, and each that the code which it can
 * reach names. So a new refusal is documented by being written. A list may hold a problem that no input can in fact cause.
 */
final class Refusals {

    private static final String OWN = "io/shelfwire/";
    private static final String PROBLEM = Type.getInternalName(Problem.class);

    /** These only look at problems that others have raised. */
    private static final Pattern ONLOOKERS = Pattern.compile(".*/(Problem|ApiError|ErrorMapper|Conflicts)(\\$.*)?");

    /** These are named by unique indexes, in the migrations, and the key starts the paths that can break one. */
    private static final Map<String, Problem> OF_INDEXES = Map.of(
            "/operator/uas_user", Problem.DUPLICATE_EMAIL,
            "/operator/uas_email", Problem.DUPLICATE_EMAIL,
            "/operator/uas_pm", Problem.PAYMENT_UNIQUENESS_CONFLICT,
            "/ofm/sales-channel/", Problem.EXTERNAL_ID_ACTIVE_IN_USE);

    private record Member(String owner, String signature) {}

    private record Body(Set<Member> calls, Set<Problem> problems) {}

    private final IndexView index;
    private final Map<Member, Body> bodies = new HashMap<>();
    private final Map<String, String> superclasses = new HashMap<>();

    Refusals(IndexView index) {
        this.index = index;
    }

    Set<Problem> of(Route route) {
        Method method = route.method();
        Set<Problem> problems = ofGate(route);
        Set<Member> seen = new HashSet<>();
        Deque<Member> waiting = new ArrayDeque<>(List.of(new Member(
                Type.getInternalName(method.getDeclaringClass()),
                method.getName() + Type.getMethodDescriptor(method))));
        while (!waiting.isEmpty()) {
            Member next = waiting.pop();
            if (next.owner().startsWith(OWN) && !ONLOOKERS.matcher(next.owner()).matches() && seen.add(next)) {
                Body body = body(next);
                problems.addAll(body.problems());
                waiting.addAll(body.calls());
            }
        }
        OF_INDEXES.forEach((start, problem) -> {
            if (route.isCommand() && route.path().startsWith(start)) {
                problems.add(problem);
            }
        });
        return problems;
    }

    private static Set<Problem> ofGate(Route route) {
        Permission permission = route.permission();
        Permission.Audience audience = permission.audience();
        Set<Problem> problems = EnumSet.of(
                Problem.VALIDATION_ERROR, Problem.PAYLOAD_TOO_LARGE, Problem.THROTTLED, Problem.DEPENDENCY_UNAVAILABLE);
        problems.addAll(
                switch (audience) {
                    case ANYONE -> Set.of(Problem.INVALID_INPUT);
                    case OPERATOR -> Set.of(Problem.INVALID_OPERATOR_TOKEN);
                    case PRINCIPAL, ASSOCIATE, ORG, FACILITY -> Set.of(Problem.UNAUTHORIZED, Problem.INVALID_API_KEY);
                    case USER, MEMBER -> Set.of(Problem.UNAUTHORIZED, Problem.INVALID_API_KEY, Problem.INVALID_SESSION);
                });
        if (audience.compareTo(Permission.Audience.MEMBER) >= 0) {
            problems.addAll(Set.of(
                    Problem.INVALID_INPUT, Problem.NOT_FOUND, Problem.ORG_ACCESS_BLOCKED, Problem.FORBIDDEN_ROLE));
            problems.addAll(permission.roles().isEmpty() ? Set.of(Problem.NOT_OWNER) : Set.of());
            problems.addAll(route.isCommand() ? Set.of(Problem.ORG_WRITE_BLOCKED) : Set.of());
        }
        if (audience == Permission.Audience.FACILITY) {
            problems.addAll(
                    route.isCommand()
                            ? Set.of(Problem.FORBIDDEN_FACILITY, Problem.INVALID_STATE)
                            : Set.of(Problem.FORBIDDEN_FACILITY));
        }
        return problems;
    }

    /** A method that a class does not have itself is its superclass's, and an interface's is each implementation's. */
    private Body body(Member member) {
        superclasses.computeIfAbsent(member.owner(), this::read);
        return bodies.computeIfAbsent(
                member,
                inherited -> new Body(
                        Set.of(new Member(requireNonNull(superclasses.get(member.owner())), member.signature())),
                        Set.of()));
    }

    /** Gives the class's superclass. */
    private String read(String owner) {
        try (InputStream bytes = requireNonNull(
                Thread.currentThread().getContextClassLoader().getResourceAsStream(owner + ".class"), owner)) {
            ClassReader reader = new ClassReader(bytes);
            reader.accept(
                    new ClassVisitor(Opcodes.ASM9) {
                        @Override
                        public MethodVisitor visitMethod(
                                int access,
                                String name,
                                String descriptor,
                                @Nullable String signature,
                                String @Nullable [] exceptions) {
                            Body body = new Body(new HashSet<>(), EnumSet.noneOf(Problem.class));
                            bodies.put(new Member(owner, name + descriptor), body);
                            for (ClassInfo implementation : index.getAllKnownImplementations(owner.replace('/', '.'))) {
                                body.calls()
                                        .add(new Member(
                                                implementation.name().toString().replace('.', '/'), name + descriptor));
                            }
                            return new Noting(body);
                        }
                    },
                    ClassReader.SKIP_DEBUG);
            return reader.getSuperName();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class Noting extends MethodVisitor {

        private final Body body;

        Noting(Body body) {
            super(Opcodes.ASM9);
            this.body = body;
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (owner.equals(PROBLEM) && descriptor.equals("L" + PROBLEM + ";")) {
                body.problems().add(Problem.valueOf(name));
            } else if (descriptor.equals("L" + PROBLEM + ";")) {
                // An enum whose constants each hold a problem.
                body.calls().add(new Member(owner, "<clinit>()V"));
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            body.calls().add(new Member(owner, name + descriptor));
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle lambda) {
                    body.calls().add(new Member(lambda.getOwner(), lambda.getName() + lambda.getDesc()));
                }
            }
        }
    }
}
