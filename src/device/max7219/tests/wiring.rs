use super::super::{Chaining, Form, Question, Rows, Run};
use super::Digits;
use crate::frame::{Cell, Frame, Pixels, Segments};

fn named(form: Form, chips: usize, name: &str) -> Run {
    let (module_type, ..) = form.module_types().into_iter().find(|it| it.1 == name).unwrap();
    Run { form, across: chips, module_type, ..Run::default() }
}

fn encoded(run: Run, frame: &Frame) -> Vec<Digits> {
    run.encode(frame).collect()
}

/// The types are as the MD_MAX72XX library has them.
#[test]
fn the_second_pixel_of_the_top_row_is_in_the_farthest_chip() {
    let mut pixels = Pixels::new(16, 8);
    pixels.set(1, 0, true);
    let frame = Frame::Matrix(pixels);
    for (name, register, value) in
        [("FC-16", 1, 0x40), ("Parola", 1, 0x02), ("ICStation", 8, 0x02), ("Generic", 7, 0x80)]
    {
        let (run, mut lit) = (named(Form::Matrix, 2, name), [0; 8]);
        lit[register - 1] = value;
        assert_eq!(encoded(run, &frame), [[0; 8], lit], "{name}");
        assert_eq!(encoded(Run { fed_from_left: true, ..run }, &frame), [lit, [0; 8]], "{name}");
    }
}

#[test]
fn register_01_is_the_right_digit_with_the_point_and_a_on_top() {
    let mut cells = vec![Cell::BLANK; 8];
    (cells[0], cells[7]) = (Cell::drawn(Segments::G), Cell::drawn(Segments::DP | Segments::A));
    let frame = Frame::Cells(cells);
    assert_eq!(encoded(named(Form::Digits, 1, "Usual"), &frame), [[0xC0, 0, 0, 0, 0, 0, 0, 0x01]]);
}

#[test]
fn a_type_that_is_named_as_upside_down_is_its_namesake_turned_round() {
    for name in ["Parola", "Generic"] {
        let [usual, turned] =
            [name, &format!("{name}, upside down")].map(|it| named(Form::Matrix, 1, it));
        let Frame::Matrix(seen) = turned.decode(&[[0x02, 0, 0, 0, 0, 0, 0, 0]]) else {
            panic!("no matrix")
        };
        let Frame::Matrix(upright) = usual.decode(&[[0x02, 0, 0, 0, 0, 0, 0, 0]]) else {
            panic!("no matrix")
        };
        assert_eq!(seen.to_string(), upright.to_string().chars().rev().collect::<String>());
    }
}

#[test]
fn a_grid_is_chained_in_rows_or_as_a_snake() {
    // The second pixel of the top row of the lower left module.
    let mut pixels = Pixels::new(16, 16);
    pixels.set(1, 8, true);
    let (upright, turned) = ([0x40, 0, 0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 0, 0, 0, 0x02]);
    for (fed_from_below, chaining, chip, lit) in [
        (false, Chaining::Rows, 3, upright),
        (false, Chaining::Snake, 2, turned),
        (false, Chaining::UprightSnake, 2, upright),
        (true, Chaining::Snake, 1, upright),
    ] {
        let run =
            Run { across: 2, rows: Rows { down: 2, fed_from_below, chaining }, ..Run::default() };
        let mut expected = [[0; 8]; 4];
        expected[chip] = lit;
        assert_eq!(encoded(run, &Frame::Matrix(pixels.clone())), expected, "{run:?}");
    }
}

/// Answers each question as the owner of the `real` modules would, and says how many there were.
fn assert_found(real: Run) -> usize {
    let rows = Rows { down: real.rows.down, ..Rows::ONE };
    let mut run = Run { form: real.form, across: real.across, rows, ..Run::default() };
    let (mut question, mut count) = (Some(Question::ModuleType), 0);
    while let Some(asked) = question {
        let mut choices = asked.choices(run);
        choices.retain(|it| {
            let rows = Rows { down: it.drawn.rows.down, ..real.rows };
            Run { across: it.drawn.across, rows, ..real }.decode(&asked.test_picture(run))
                == it.frame
        });
        assert_eq!(choices.len(), 1, "{real:?}");
        (run, question, count) = (choices[0].run, asked.next(run), count + 1);
    }
    assert!(run.spots().eq(real.spots()), "{real:?}");
    count
}

#[test]
fn one_drawing_fits_each_question_and_two_answers_find_any_row_and_three_any_grid() {
    for form in [Form::Matrix, Form::Digits] {
        for ((module_type, ..), fed_from_left) in
            form.module_types().into_iter().flat_map(|it| [(it, false), (it, true)])
        {
            let row = Run { form, across: 3, module_type, fed_from_left, ..Run::default() };
            assert_eq!(assert_found(row), 2);
            for chaining in Chaining::ALL.into_iter().filter(|_| form == Form::Matrix) {
                for (across, down, fed_from_below) in [(4, 2, false), (4, 3, true), (1, 2, true)] {
                    let rows = Rows { down, fed_from_below, chaining };
                    assert_eq!(assert_found(Run { across, rows, ..row }), 3);
                }
            }
        }
    }
}
