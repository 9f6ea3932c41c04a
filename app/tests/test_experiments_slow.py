"""Each experiment of the page, over the seeds 1 to 20."""
import statistics
import unittest

from experiments import ExperimentTest


class Experiments(ExperimentTest):
    def test_the_medians_and_the_ranges(self):
        for arguments, row in self.runs_and_rows():
            with self.subTest(arguments=arguments):
                runs = [self.answer(*arguments, "--seed", seed) for seed in range(1, 21)]
                for heading, field in (("cost, 20 seeds", "objective"),
                                       ("reliability, 20 seeds", "true_probability")):
                    values = [run[field] for run in runs]
                    self.assert_written(row[heading], statistics.median(values), min(values),
                                        max(values))
                if "median minutes" in row:
                    seconds = statistics.median(run["cdc_seconds"] for run in runs)
                    self.assert_written(row["median minutes"], seconds / 60)


if __name__ == "__main__":
    unittest.main()
