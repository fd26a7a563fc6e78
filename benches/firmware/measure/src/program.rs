//! Runs one program on QEMU, and reads its linker map.

use std::fs;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::process::Command;

/// Sections of the start-up code and the harness. Everything else in flash is charged to the jobs.
const NOT_JOBS: [&str; 7] = [
    ".text.harness",
    ".text.main",
    "__cortex_m_rt_main",
    ".text.Default",
    ".text.HardFault",
    "9black_box",
    ".text.mark",
];

pub struct Program {
    pub output: String,
    /// Instructions from each mark to the next, without those of `main`.
    pub stretches: Vec<u64>,
    /// The jobs' sections, with their sizes.
    pub sections: Vec<(String, u64)>,
}

impl Program {
    pub fn run(elf: &Path, is_traced: bool) -> io::Result<Self> {
        let trace = elf.with_extension("trace");
        let mut qemu = Command::new("timeout");
        qemu.args("60 qemu-system-arm -M microbit -display none -serial none -monitor none -semihosting-config enable=on,target=native".split(' '));
        if is_traced {
            let help = Command::new("qemu-system-arm").arg("-help").output()?.stdout;
            let is_new = String::from_utf8_lossy(&help).contains("one-insn-per-tb");
            qemu.args(if is_new { &["-accel", "tcg,one-insn-per-tb=on"][..] } else { &["-singlestep"] })
                .args(["-d", "exec,nochain", "-D"])
                .arg(&trace);
        }
        let ran = qemu.arg("-kernel").arg(elf).output()?;
        let output = String::from_utf8_lossy(&ran.stderr).into_owned();
        if !ran.status.success() {
            return Err(io::Error::other(format!("{} did not run to its end: {output}", elf.display())));
        }
        let stretches = if is_traced { between_marks(&trace)? } else { Vec::new() };
        Ok(Self {
            output,
            stretches,
            sections: job_sections(&fs::read_to_string(elf.with_extension("map"))?),
        })
    }

    /// Instructions of each `measured!` call.
    pub fn jobs(&self) -> Vec<u64> {
        self.stretches.iter().copied().step_by(2).collect()
    }

    /// Whether any section's name has one of these in it.
    pub fn has_any(&self, words: &[&str]) -> bool {
        self.sections.iter().any(|(name, _)| words.iter().any(|word| name.contains(word)))
    }

    pub fn flash(&self) -> u64 {
        self.sections.iter().map(|(_, size)| size).sum()
    }

    /// The bytes of one printed line.
    pub fn line(&self, index: usize) -> Vec<u8> {
        let line = self.output.lines().nth(index).unwrap_or("");
        (0..line.len() / 2).filter_map(|byte| u8::from_str_radix(&line[2 * byte..][..2], 16).ok()).collect()
    }
}

/// QEMU logs a line for each instruction, which ends in the name of its function.
fn between_marks(trace: &Path) -> io::Result<Vec<u64>> {
    let mut counts = Vec::new();
    let mut in_mark = false;
    for line in BufReader::new(fs::File::open(trace)?).lines() {
        let line = line?;
        let function = line.rsplit(' ').next().unwrap_or("");
        let is_mark = matches!(function, "harness_mark" | "mark");
        if is_mark && !in_mark {
            counts.push(0);
        } else if let (Some(count), false) =
            (counts.last_mut(), is_mark || function == "main" || function.contains("cortex_m_rt_main"))
        {
            *count += 1;
        }
        in_mark = is_mark;
    }
    counts.pop();
    Ok(counts)
}

fn job_sections(map: &str) -> Vec<(String, u64)> {
    let section = |line: &str| {
        let size = line.split_whitespace().nth(2)?;
        let name = line.split_once(":(")?.1.trim_end_matches(')');
        let is_in_flash = name.starts_with(".text") || name.starts_with(".rodata");
        (is_in_flash && !NOT_JOBS.iter().any(|word| name.contains(word)))
            .then_some((name.to_owned(), u64::from_str_radix(size, 16).ok()?))
    };
    map.lines().filter_map(section).filter(|&(_, size)| size > 0).collect()
}
