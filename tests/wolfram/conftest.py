"""A session of Mathics3, an open interpreter of the Wolfram Language, with the package loaded."""

import subprocess

import pytest


class Session:
    def __init__(self):
        from mathics.core.load_builtin import import_and_load_builtins
        from mathics.session import MathicsSession

        import_and_load_builtins()
        self.mathics = MathicsSession(character_encoding="ASCII")
        self.commands = []
        self.messages = []
        self.supply_run_process()

    def supply_run_process(self):
        """The one function of the package's that Mathics3 lacks."""
        from mathics.core.builtin import Builtin
        from mathics.core.convert.python import from_python
        from mathics.core.expression import Expression
        from mathics.core.symbols import Symbol

        commands = self.commands

        class RunProcess(Builtin):
            context = "System`"
            summary_text = "run a program"

            def eval(self, command, evaluation):
                "RunProcess[command_List]"
                commands.append([word.value for word in command.elements])
                try:
                    done = subprocess.run(
                        commands[-1],
                        input="",
                        capture_output=True,
                        encoding="utf-8",
                        timeout=120,
                        check=False,
                    )
                except OSError:
                    return Symbol("System`$Failed")
                parts = {
                    "ExitCode": done.returncode,
                    "StandardOutput": done.stdout,
                    "StandardError": done.stderr,
                }
                rules = [Expression(Symbol("System`Rule"), *map(from_python, part)) for part in parts.items()]
                return Expression(Symbol("System`Association"), *rules)

        RunProcess(expression=False).contribute(self.mathics.definitions)

    def __call__(self, code, messages=0):
        """The value of `code`, which must give that many messages."""
        self.commands.clear()
        self.mathics.evaluation.out.clear()
        value = self.mathics.evaluate(code)
        self.messages = [message.text for message in self.mathics.evaluation.out]
        assert len(self.messages) == messages, (code, self.messages)
        return value

    def python(self, code, messages=0):
        return self(code, messages).to_python(string_quotes=False)

    def holds(self, code, messages=0):
        value = self(code, messages)
        assert value.to_python() is True, (code, value)


@pytest.fixture(scope="session")
def wolfram(root, program):
    pytest.importorskip("mathics", reason="needs Mathics3, which KERRANGLES_ALL_TESTS=1 tools/test installs")
    session = Session()
    session(f'Get["{root / "wolfram" / "KerrAngles.wl"}"]')
    session(f'$KerrAnglesProgram = "{program}"')
    return session
