from tests.culverts.drawings import outcome, results


def test_an_ordinary_drawing_usually_gets_a_final_verdict():
    checked = results()
    assert sum(result.verdicts["barrel"] == "INCOMPLETE" for result in checked) <= 0.04 * 200
    assert sum(outcome(result) != "incomplete" for result in checked) >= 0.75 * 200
    assert {outcome(result) for result in checked} >= {"ready", "fails"}
