package io.tva.server.legacy;

import java.util.List;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode;
import org.apache.tinkerpop.gremlin.process.traversal.Bytecode.Instruction;
import org.apache.tinkerpop.gremlin.process.traversal.Scope;
import org.apache.tinkerpop.gremlin.structure.T;

/** Rewrites the steps that TinkerPop 3.8 renamed or removed. None of these forms means anything else in 3.8. */
public final class OldSteps {
    private OldSteps() {}

    /** Changes the bytecode in place, child traversals included. */
    public static void upgrade(Bytecode bytecode) {
        List<Instruction> steps = bytecode.getStepInstructions();
        for (int i = 0; i < steps.size(); i++) {
            String name = steps.get(i).getOperator();
            Object[] arguments = steps.get(i).getArguments();
            for (Object argument : arguments) {
                if (argument instanceof Bytecode child) {
                    upgrade(child);
                }
            }
            if (name.equals("none") && arguments.length == 0) {
                // An old driver ends every iterate() with this.
                steps.set(i, step("discard"));
            } else if (name.equals("store") && arguments.length == 1) {
                aggregateLazily(steps, i, arguments[0]);
            } else if (name.equals("aggregate") && arguments.length == 2 && arguments[0] == Scope.local) {
                aggregateLazily(steps, i, arguments[1]);
            } else if (name.equals("aggregate") && arguments.length == 2 && arguments[0] == Scope.global) {
                steps.set(i, step("aggregate", arguments[1]));
            } else if (name.equals("has") && arguments.length == 2 && arguments[1] instanceof Bytecode test) {
                test.getStepInstructions()
                        .add(0, arguments[0] instanceof T token ? step(token.name()) : step("values", arguments[0]));
                steps.set(i, step("filter", test));
            }
        }
    }

    private static void aggregateLazily(List<Instruction> steps, int index, Object key) {
        Bytecode child = new Bytecode();
        child.addStep("aggregate", key);
        while (index + 1 < steps.size() && steps.get(index + 1).getOperator().equals("by")) {
            child.getStepInstructions().add(steps.remove(index + 1));
        }
        steps.set(index, step("local", child));
    }

    private static Instruction step(String name, Object... arguments) {
        Bytecode holder = new Bytecode();
        holder.addStep(name, arguments);
        return holder.getStepInstructions().get(0);
    }
}
