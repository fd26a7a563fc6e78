//! Runs the programs on QEMU, and reads their linker maps.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, BufRead, BufReader};
use std::path::Path;
use std::process::Command;

use crate::checks::DEMOS;
use crate::figures::Row;

pub const LEVELS: [&str; 3] = ["s", "z", "3"];

/// Sections of the start-up code and the harness. Everything else is charged to the jobs.
const NOT_JOBS: [&str; 7] = [
    ".text.harness",
    ".data.harness",
    ".text.main",
    "__cortex_m_rt_main",
    ".text.Default",
    ".text.HardFault",
    "9black_box",
];
/// Of a program that repeats its job more often than this, only the longest run is recorded.
const MOST_JOBS: usize = 16;

/// Every program, by its name and opt-level.
pub struct Programs(BTreeMap<(String, &'static str), Program>);

/// The programs of one opt-level.
#[derive(Clone, Copy)]
pub struct Build<'p> {
    programs: &'p Programs,
    level: &'static str,
}

impl Programs {
    pub fn run(folder: &Path) -> io::Result<Self> {
        let mut programs = BTreeMap::new();
        for source in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../src/bin"))? {
            let name = source?.file_name().to_string_lossy().replace(".rs", "");
            for level in LEVELS {
                let elf = folder.join(format!("opt-{level}/thumbv6m-none-eabi/release/{name}"));
                programs.insert((name.clone(), level), Program::run(&elf, !is_demo(&name))?);
            }
        }
        Ok(Self(programs))
    }

    pub fn at(&self, level: &'static str) -> Build<'_> {
        Build { programs: self, level }
    }

    pub fn figures(&self, compiler: &str) -> impl Iterator<Item = Row> {
        self.0.iter().filter(|((name, _), _)| !is_demo(name)).map(move |((name, level), program)| Row {
            program: name.clone(),
            opt_level: (*level).to_owned(),
            compiler: compiler.to_owned(),
            flash: Some(program.flash()),
            ram: Some(program.size_of(&[".data", ".bss"], "")).filter(|&bytes| bytes > 0),
            instructions: match &program.jobs {
                jobs if jobs.len() > MOST_JOBS => jobs.iter().copied().max().into_iter().collect(),
                jobs => jobs.clone(),
            },
            raised_because: String::new(),
        })
    }
}

/// A demo has no jobs. It shows that a chip's driver does the same here as on the host.
fn is_demo(program: &str) -> bool {
    DEMOS.iter().any(|&(name, _)| name == program)
}

impl<'p> Build<'p> {
    pub fn get(self, name: &str) -> &'p Program {
        &self.programs.0[&(name.to_owned(), self.level)]
    }
}

pub struct Program {
    pub output: String,
    /// Instructions of each `measured!` call, without those of `main`.
    jobs: Vec<u64>,
    /// The jobs' sections, with their sizes.
    sections: Vec<(String, u64)>,
}

impl Program {
    fn run(elf: &Path, is_traced: bool) -> io::Result<Self> {
        let trace = elf.with_extension("trace");
        let mut qemu = Command::new("timeout");
        qemu.args("60 qemu-system-arm -M microbit -display none -serial none -monitor none".split(' '));
        qemu.args(["-semihosting-config", "enable=on,target=native"]);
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
        let jobs =
            if is_traced { between_marks(&trace)?.into_iter().step_by(2).collect() } else { Vec::new() };
        Ok(Self { output, jobs, sections: job_sections(&fs::read_to_string(elf.with_extension("map"))?) })
    }

    /// Whether any section's name has one of these in it.
    pub fn links_any(&self, words: &[&str]) -> bool {
        words.iter().any(|word| self.flash_of(word) > 0)
    }

    pub fn flash(&self) -> u64 {
        self.flash_of("")
    }

    /// Of the sections that have `word` in their names.
    pub fn flash_of(&self, word: &str) -> u64 {
        self.size_of(&[".text", ".rodata"], word)
    }

    fn size_of(&self, kinds: &[&str], word: &str) -> u64 {
        let is_wanted = |name: &str| name.contains(word) && kinds.iter().any(|kind| name.starts_with(kind));
        self.sections.iter().filter(|(name, _)| is_wanted(name)).map(|(_, size)| size).sum()
    }

    /// The bytes of each printed line.
    pub fn frames(&self) -> Vec<Vec<u8>> {
        let byte = |line: &str, index: usize| u8::from_str_radix(&line[2 * index..][..2], 16).ok();
        self.output
            .lines()
            .map(|line| (0..line.len() / 2).filter_map(|index| byte(line, index)).collect())
            .collect()
    }
}

/// Instructions from each mark to the next. QEMU logs a line for each, which ends in the name of its function.
fn between_marks(trace: &Path) -> io::Result<Vec<u64>> {
    let mut counts = Vec::new();
    let mut was_in_mark = false;
    for line in BufReader::new(fs::File::open(trace)?).lines() {
        let line = line?;
        let function = line.rsplit(' ').next().unwrap_or("");
        let is_in_mark = function == "harness_mark";
        let is_in_main = function == "main" || function.contains("cortex_m_rt_main");
        if is_in_mark && !was_in_mark {
            counts.push(0);
        } else if !is_in_mark
            && !is_in_main
            && let Some(count) = counts.last_mut()
        {
            *count += 1;
        }
        was_in_mark = is_in_mark;
    }
    counts.pop();
    Ok(counts)
}

fn job_sections(map: &str) -> Vec<(String, u64)> {
    let section = |line: &str| {
        let size = u64::from_str_radix(line.split_whitespace().nth(2)?, 16).ok()?;
        let name = line.split_once(":(")?.1.trim_end_matches(')');
        (!NOT_JOBS.iter().any(|word| name.contains(word))).then(|| (name.to_owned(), size))
    };
    map.lines().filter_map(section).collect()
}
