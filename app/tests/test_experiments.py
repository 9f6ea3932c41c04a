"""Each experiment of the page, with the seed that its reader gets."""
import unittest

from experiments import PAGE, ExperimentTest


class Experiments(ExperimentTest):
    def test_each_command_prints_what_its_row_says(self):
        for arguments, row in self.runs_and_rows():
            with self.subTest(arguments=arguments):
                done = self.run_program(*arguments)
                self.assert_written(row["cost"], float(done.stdout.split()[-1]))
                self.assertIn(f"true reliability is {row['reliability'][0]};", done.stderr)
                if "--profile" in arguments:
                    self.assertRegex(done.stderr, r"share\nRANF ")

    def test_the_best_plan_costs_what_the_page_says(self):
        self.runs_and_rows()
        best = self.answer("solve", "examples/paper.toml")["objective"]
        self.assertIn(f"its best plan costs {best:.3f}.", PAGE)


if __name__ == "__main__":
    unittest.main()
