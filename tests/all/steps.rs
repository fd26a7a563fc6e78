//! `step`, on each sort of bar.

use lcd_layout_sim::Glass;

lcd_layout::lcd_layout! {
    mod meter {
        chip LC73101
        shared SEG0.COM0
        bar left = [SEG0.COM0, SEG1.COM0, SEG2.COM0]
        bar right = [SEG0.COM0, SEG3.COM0]
        matrix screen {
            columns = SEG0..=SEG7
            rows = COM1..=COM2
            bar backwards { height = 2, grow = left }
        }
    }
}

#[test]
fn a_step_is_switched_and_the_others_are_kept() {
    let mut frame = meter::Frame::new();
    frame.left().set(2);
    frame.right().set(1);
    for (step, on) in [(1, false), (0, true), (99, true)] {
        frame.left().step(step, on);
    }
    assert_eq!(Glass::of(&frame).summary(), "left=###  right=#.", "the other bar keeps the shared step lit");
    frame.right().step(1, false);
    assert_eq!(Glass::of(&frame).summary(), "left=.##");

    frame.backwards().set(3);
    for (step, on) in [(2, false), (0, true), (6, true), (99, true)] {
        frame.backwards().step(step, on);
    }
    let row = [1, 0, 1, 0, 0, 1, 0, 1].map(|pixel| pixel == 1);
    assert_eq!(Glass::of(&frame).pixels("screen"), [row, row]);
}
